import type { OpenedRow } from "../audit/receipt.ts";
import type { Statement } from "../audit/statement.ts";
import type { Summary } from "../audit/summary.ts";
import type { Inclusion } from "../board/inclusion.ts";
import { at } from "../primitives/bytes.ts";
import * as say from "../wording.ts";

export interface Result {
  readonly statement: Statement;
  readonly summary: Summary;
  readonly receipt: OpenedRow | null;
  readonly inclusion: Inclusion | null;
}

/** JSON.stringify leaves some characters that steer a terminal as they are. A line feed in its output is only layout. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  return `${json.replace(say.STEERING, (character) => (character === "\n" ? character : say.escapeCharacter(character)))}\n`;
}

export function resultAsJson({ statement, summary, receipt, inclusion }: Result): string {
  const group = receipt?.group === "pool" ? statement.population.attributes.map(() => "(pooled)") : receipt?.group;
  return toJson({ ...summary, ...(receipt && { receipt: { ...receipt, group } }), ...(inclusion && { inclusion }) });
}

export function resultAsText({ statement, summary, receipt, inclusion }: Result): string {
  const { hasLabels, attributes } = statement.population;
  const groups = summary.groups.map((group) => [
    group.group.join(" / "),
    say.whole(group.count),
    say.percent(group.selection_rate),
    ...(hasLabels ? [say.percent(group.tpr), say.percent(group.fpr)] : []),
    say.decimal(group.impact_ratio),
  ]);
  const measures = say
    .measures(summary, hasLabels)
    .map(({ name, difference, ratio }) => [name, say.decimal(difference), say.decimal(ratio)]);
  const sections = [
    ["The audit is valid."],
    table([...say.identityFacts(summary), ...say.statedFacts(statement)], "left"),
    table(
      [[attributes.join(" / "), "rows", "prediction 1", ...(hasLabels ? ["TPR", "FPR"] : []), "impact ratio"], ...groups],
      "right",
    ),
    summary.unknown > 0 ? [`Rows with an unknown group, which enter no comparison: ${say.whole(summary.unknown)}`] : [],
    table([["", "difference", "ratio"], ...measures], "right"),
    receipt ? ["The receipt is valid, and its row was counted.", ...table(say.receiptFacts(statement, receipt), "left")] : [],
    inclusion
      ? [
          `The audit is entry ${inclusion.index} of the board ${say.printable(inclusion.origin)}, whose log then had size ${inclusion.size}.`,
        ]
      : [],
    ["Proved:", ...say.proved(statement).map(bullet), "Not proved:", ...say.notProved(statement).map(bullet)],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

const bullet = (line: string) => `- ${line}`;

/** The first column is always aligned left. One very long name does not push all other rows out. */
function table(rows: readonly (readonly string[])[], align: "left" | "right"): string[] {
  const cells = rows.map((row) => row.map(say.printable));
  const widths = at(cells, 0).map((_, column) => Math.min(60, Math.max(...cells.map((row) => at(row, column).length))));
  const pad = (cell: string, column: number) =>
    column === 0 || align === "left" ? cell.padEnd(at(widths, column)) : cell.padStart(at(widths, column));
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}
