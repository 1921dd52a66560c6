// The figures of a valid audit, and what they do and do not show.
import type { GroupFigures } from "../audit/figures.ts";
import * as say from "../wording.ts";
import type { ValidAudit } from "./checks.ts";
import { type Child, factList, h, quoted } from "./dom.ts";

/** An audit may have 4,096 groups, and drawing them at once would freeze the page. */
const GROUPS_AT_ONCE = 100;

const ERROR_RATES = [
  ["True positive rate", "tpr"],
  ["False positive rate", "fpr"],
] as const;

export function report(audit: ValidAudit): Child[] {
  const { statement, summary } = audit;
  const list = (lines: string[]) => h("ul", {}, ...lines.map((line) => h("li", {}, line)));
  return [
    h("h2", {}, "How each group fared"),
    h("p", { class: "headline" }, ...headline(summary.groups)),
    ...groupTable(audit),
    h(
      "p",
      { class: "note" },
      `The favourable prediction is ${statement.model.favourable}. A group's impact ratio is its share of favourable predictions over the highest such share.`,
      statement.population.hasLabels &&
        " The true positive rate is how often the model said 1 where the true outcome was 1, and the false positive rate how often it said 1 where that was 0.",
      summary.unknown > 0 && ` Rows whose group is unknown enter no comparison: ${say.whole(summary.unknown)}.`,
    ),
    h("h3", {}, "Between the groups"),
    measureTable(audit),
    h(
      "p",
      { class: "note" },
      "A difference is the highest rate less the lowest, and a ratio the lowest over the highest. Equal rates give 0 and 1.",
    ),
    h(
      "div",
      { class: "claims" },
      h("div", {}, h("h3", {}, "What this proves"), list(say.proved(statement))),
      h("div", {}, h("h3", {}, "What it does not prove"), list(say.notProved(statement))),
    ),
    h("h3", {}, statement.parties ? "What the owner and the custodian say" : "What the signer says"),
    factList(say.statedFacts(statement)),
    h("h3", {}, "Fingerprints"),
    factList(say.identityFacts(summary)),
  ];
}

/** The two ends of the favourable rate, each with its group's size, since a small group's rate says little. */
function headline(groups: readonly GroupFigures[]): Child[] {
  const rate = (group: GroupFigures) => group.favourable_rate ?? 0;
  const [most, ...others] = groups.filter((group) => group.count > 0).sort((left, right) => rate(right) - rate(left));
  const least = others.at(-1);
  if (!most || !least) return ["Fewer than two known groups have rows, so there is nothing to compare."];
  if (rate(most) === rate(least))
    return [`Every group with rows got the favourable prediction equally often: ${say.percent(rate(most))}.`];
  const end = (group: GroupFigures) => [
    h("strong", {}, nameOf(group)),
    ` (${say.percent(rate(group))} of ${say.whole(group.count)})`,
  ];
  return ["The favourable prediction went most often to ", ...end(most), " and least often to ", ...end(least), "."];
}

const nameOf = ({ group }: GroupFigures) => quoted(group.join(" / "));

/** The narrow layout has no heading row, and shows each cell's label beside it. */
const cell = (label: string, ...children: Child[]) => h("td", { "data-label": label }, ...children);

function table(name: string, headings: Child[], body: HTMLElement): HTMLElement {
  const head = h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading))));
  return h("div", { class: "table", role: "region", "aria-label": name, tabindex: "0" }, h("table", {}, head, body));
}

function groupTable({ statement, summary }: ValidAudit): Child[] {
  const { attributes, hasLabels } = statement.population;
  const errorRates = hasLabels ? ERROR_RATES : [];
  const row = (group: GroupFigures) => {
    const bar = h("span", { class: "bar", "aria-hidden": "true" });
    bar.style.setProperty("--share", `${100 * (group.favourable_rate ?? 0)}%`);
    return h(
      "tr",
      {},
      h("th", { scope: "row" }, nameOf(group)),
      cell("Rows", say.whole(group.count)),
      cell("Favourable", say.percent(group.favourable_rate), bar),
      cell("Impact ratio", say.decimal(group.impact_ratio)),
      ...errorRates.map(([label, rate]) => cell(label, say.percent(group[rate]))),
    );
  };
  const body = h("tbody", {});
  const more = h("button", { type: "button", id: "more-groups" });
  const showMore = () => {
    const shown = body.rows.length;
    body.append(...summary.groups.slice(shown, shown + GROUPS_AT_ONCE).map(row));
    more.textContent = `Show more groups (${say.whole(summary.groups.length - body.rows.length)} left)`;
    more.hidden = body.rows.length === summary.groups.length;
  };
  more.addEventListener("click", showMore);
  showMore();
  const headings = ["Rows", "Favourable", "Impact ratio", ...errorRates.map(([label]) => label)];
  return [table("Figures of each group", [quoted(attributes.join(" / ")), ...headings], body), more];
}

function measureTable({ statement, summary }: ValidAudit): HTMLElement {
  const rows = say
    .measures(summary, statement.population.hasLabels)
    .map(({ name, compares, difference, ratio }) =>
      h(
        "tr",
        {},
        h("th", { scope: "row" }, name, h("small", {}, `Compares ${compares}`)),
        cell("Difference", say.decimal(difference)),
        cell("Ratio", say.decimal(ratio)),
      ),
    );
  return table("Figures between the groups", ["Measure", "Difference", "Ratio"], h("tbody", {}, ...rows));
}
