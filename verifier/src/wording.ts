// What the command line and the page both say.
import { groupValues } from "./audit/figures.ts";
import { independentCustodian } from "./audit/header.ts";
import type { OpenedRow } from "./audit/receipt.ts";
import type { Statement } from "./audit/statement.ts";
import type { Summary } from "./audit/summary.ts";
import type { Progress } from "./audit/verify.ts";

/** Characters that steer a terminal, break a line or reorder the text around them. */
export const STEERING = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufeff]/gu;

export const escapeCharacter = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Someone else's text, with such characters spelled out. */
export const printable = (text: string): string => text.replace(STEERING, escapeCharacter);

export const whole = (value: number): string => value.toLocaleString("en-US");

export const decimal = (value: number | null): string => value?.toFixed(4) ?? "undefined";

export const percent = (value: number | null): string => (value === null ? "undefined" : `${(100 * value).toFixed(1)}%`);

export type Fact = readonly [name: string, value: string];

export interface Measure {
  readonly name: string;
  readonly compares: string;
  readonly difference: number | null;
  readonly ratio: number | null;
}

export function measures({ metrics: m }: Summary, hasLabels: boolean): Measure[] {
  const measure = (name: string, compares: string, difference: number | null, ratio: number | null) => ({
    name,
    compares,
    difference,
    ratio,
  });
  const parity = measure(
    "Demographic parity",
    "how often each group gets prediction 1",
    m.demographic_parity_difference,
    m.demographic_parity_ratio,
  );
  if (!hasLabels) return [parity];
  return [
    parity,
    measure("Equal opportunity", "the true positive rates", m.equal_opportunity_difference, m.equal_opportunity_ratio),
    measure(
      "Equalized odds",
      "the worse of the true and false positive rates",
      m.equalized_odds_difference,
      m.equalized_odds_ratio,
    ),
  ];
}

export function proved(statement: Statement): string[] {
  const counts = `The counts are exactly those of the ${whole(statement.rows)} hidden rows that were signed, and nothing has changed since.`;
  if (independentCustodian(statement) === null) return [counts];
  return [
    counts,
    "The groups and any labels were signed with a second key, the custodian's, after the owner had fixed its predictions. The owner could not then alter them or drop a row.",
  ];
}

export function notProved(statement: Statement): string[] {
  return [
    independentCustodian(statement) === null
      ? "That the rows are true or complete. One party vouches for all of them, and could have invented rows or left some out."
      : "That the predictions are those of the owner's real model, that the custodian's data is true, or that the two keys belong to separate parties.",
    "Who holds a key. Compare its fingerprint with one from a source that you trust.",
    "The names, dates and rules in the audit, which are only signed; or that the model is fair, which is for you to judge.",
  ];
}

/** What the signer says of the audit. Empty texts are left out. */
export function statedFacts({ model, population, rules, time, isSample }: Statement): Fact[] {
  const facts: Fact[] = [
    ["Model", model.name],
    ["Model version", model.version],
    ["In use since", model.inUseSince],
    ["Data", population.description],
    ["Signed", `${time.toISOString().slice(0, 19).replace("T", " ")} UTC`],
    ["Favourable prediction", String(model.favourable)],
    ["Sample", isSample ? "The rows are said to be a random sample" : ""],
    ["Pooled", population.pooledBelow > 0 ? `Groups of fewer than ${whole(population.pooledBelow)} rows` : ""],
    ...rules.map(({ source, kind, text, rowsLeftOut }): Fact => [
      `${source === null ? "Rule" : `${source}'s rule`}: ${kind}`,
      rowsLeftOut ? `${text} (rows left out: ${whole(rowsLeftOut)})` : text,
    ]),
  ];
  return facts.filter(([, value]) => value !== "");
}

export function identityFacts(summary: Summary): Fact[] {
  return [
    ["Audit digest", summary.digest],
    ["Signer's key", summary.signer],
    ...(summary.custodian === null ? [] : [["Custodian's key", summary.custodian] as const]),
    ["Method", `${summary.scheme}, ${summary.algebra}, ${summary.statement.tally} tally`],
  ];
}

export function receiptFacts({ model, population }: Statement, opened: OpenedRow): Fact[] {
  const values = groupValues(population, opened.group);
  return [
    ["Id", opened.id],
    ["Group", population.attributes.map((attribute, index) => `${attribute}: ${values[index] ?? ""}`).join(", ")],
    ["Prediction", `${opened.prediction} (${opened.prediction === model.favourable ? "favourable" : "not favourable"})`],
    ...(opened.label === null ? [] : [["True outcome (label)", String(opened.label)] as const]),
    ["Row", String(opened.row)],
  ];
}

export function describeProgress(progress: Progress): { text: string; share: number } {
  return progress.stage === "rows"
    ? { text: `Checked ${whole(progress.done)} of ${whole(progress.rows)} rows`, share: progress.done / progress.rows }
    : { text: `Searching for the counts: ${Math.floor(100 * progress.share)}% of the candidates tried`, share: progress.share };
}
