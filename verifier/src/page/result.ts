// Draws each finding in plain words.
import * as say from "../wording.ts";
import type { Checks, ValidAudit, ValidInclusion, ValidReceipt } from "./checks.ts";
import { byId, type Child, factList, fill, h, quoted } from "./dom.ts";
import { report } from "./report.ts";
import type { Finding } from "./task.ts";

type State = Finding<unknown>["state"];

/** The whole result takes the first of these that any finding has, so it is "verified" only when everything given passed. */
const PRECEDENCE: readonly State[] = ["failed", "running", "cancelled", "unchecked", "verified"];

interface Words<T> {
  readonly subject: string;
  readonly passed: string;
  readonly failed: string;
  readonly advice: string;
  readonly details: (value: T) => Child[];
}

const p = (...children: Child[]) => h("p", {}, ...children);

const AUDIT: Words<ValidAudit> = {
  subject: "the audit",
  passed: "This audit is valid",
  failed: "This audit does not verify",
  advice: "Do not rely on its figures. The file may have been damaged, changed after it was signed, or made dishonestly.",
  details: ({ statement }) => [
    p(
      `This browser checked the signature and the proofs of all ${say.whole(statement.rows)} rows, and worked out the figures below itself.`,
    ),
    h(
      "p",
      { class: "note" },
      "Valid means that the figures were counted correctly. It does not mean that the model is fair, or that the rows are true.",
    ),
  ],
};

function receiptWords(audit: State): Words<ValidReceipt> {
  const counted =
    audit === "verified"
      ? "The whole audit is valid, so this row was counted in its figures."
      : audit === "failed"
        ? "But the audit as a whole does not verify, so nothing shows that this row was counted."
        : "Whether the row was counted is known only once the whole audit has been verified.";
  return {
    subject: "the receipt",
    passed: audit === "verified" ? "Your receipt matches, and was counted" : "Your receipt matches its row",
    failed: "This receipt does not match the audit",
    advice: "Make sure that both files are the right ones and unchanged. If they are, ask whoever gave you the receipt.",
    details: ({ statement, opened }) => [
      p(`This is what was signed for you. ${counted}`),
      factList(say.receiptFacts(statement, opened)),
      h(
        "p",
        { class: "note" },
        "Is any of it wrong, or is the id not yours? The receipt lets you show that to anyone, but it also shows them all of the above.",
      ),
    ],
  };
}

const INCLUSION: Words<ValidInclusion> = {
  subject: "the board's proof",
  passed: "The board has published this audit",
  failed: "The board's proof does not hold",
  advice: "Nothing here shows that the board published this audit with these figures.",
  details: ({ origin, index, size, isKeyServed }) => [
    p(
      "It is entry ",
      say.whole(index),
      " in the log of ",
      quoted(origin),
      `, which then had size ${say.whole(size)}. The entry's figures agree with the audit's.`,
    ),
    h(
      "p",
      { class: "note" },
      "This does not show that the board shows everyone the same log.",
      isKeyServed && " The board's key came from this same site. A key that you got elsewhere is the stronger check.",
    ),
  ],
};

const KEYS: Words<string[]> = {
  subject: "the keys",
  passed: "The keys are the ones you expect",
  failed: "A key is not the one you expect",
  advice: "Anyone can make a valid audit with a key of their own. Nothing shows that this one comes from whom you think.",
  details: (roles) => roles.map((role) => p(`The ${role}'s key in the audit is the one that you chose.`)),
};

function describe<T>(finding: Finding<T>, words: Words<T>): [heading: string, ...details: Child[]] {
  switch (finding.state) {
    case "idle":
      return [""];
    case "running":
      return [`Checking ${words.subject}…`];
    case "cancelled":
      return [`You cancelled the check of ${words.subject}`, p("It has neither passed nor failed.")];
    case "unchecked":
      return [`Could not check ${words.subject}`, p(quoted(finding.message)), p("This is neither a pass nor a failure.")];
    case "failed":
      return [words.failed, h("p", { class: "cause" }, finding.message), p(words.advice)];
    case "verified":
      return [words.passed, ...words.details(finding.value)];
  }
}

/** Gives the heading. */
function draw<T>(id: string, finding: Finding<T>, words: Words<T>): string {
  const section = byId(`${id}-result`, HTMLElement);
  const [heading, ...details] = describe(finding, words);
  section.dataset.state = finding.state;
  section.hidden = finding.state === "idle";
  fill(byId(`${id}-words`, HTMLElement), [h("h2", {}, heading), ...details]);
  return heading;
}

let reported: ValidAudit | null = null;

export function drawResult({ audit, receipt, inclusion, keys, tasks }: Checks): void {
  const headings = [
    draw("audit", audit.finding, AUDIT),
    draw("receipt", receipt.finding, receiptWords(audit.finding.state)),
    draw("inclusion", inclusion.finding, INCLUSION),
    draw("keys", keys.finding, KEYS),
  ];
  byId("announcement", HTMLElement).textContent = headings.filter(Boolean).join(". ");

  const findings = tasks.map((task) => task.finding);
  const result = byId("result", HTMLElement);
  result.dataset.state = PRECEDENCE.find((state) => findings.some((finding) => finding.state === state)) ?? "idle";
  const check = findings.find((finding) => finding.state === "failed")?.check ?? null;
  if (check === null) delete result.dataset.check;
  else result.dataset.check = String(check);

  byId("welcome", HTMLElement).hidden = result.dataset.state !== "idle";
  byId("working", HTMLElement).hidden = audit.finding.state !== "running";
  byId("again", HTMLElement).hidden = audit.finding.state !== "cancelled";

  // The report is drawn once, so that trying a receipt does not fold its table up again.
  const valid = audit.finding.state === "verified" ? audit.finding.value : null;
  if (valid === reported) return;
  reported = valid;
  const section = byId("report", HTMLElement);
  section.hidden = valid === null;
  fill(section, valid ? report(valid) : []);
}

export function drawProgress(text: string, share: number | null): void {
  const bar = byId("progress", HTMLProgressElement);
  // A bar with no value keeps moving, which shows life while a slow first chunk is checked.
  if (share === null || share === 0) bar.removeAttribute("value");
  else bar.value = share;
  byId("progress-text", HTMLElement).textContent = text;
}
