// Section 8. Members are named as in the JSON that both verifiers print. Null is "undefined".
import { at } from "../primitives/bytes.ts";
import { cellsPerGroup, type GroupName, isKnown, type Population } from "./statement.ts";

type Figure = number | null;

export interface GroupFigures {
  readonly group: readonly string[];
  readonly count: number;
  readonly selected: number;
  readonly tn: Figure;
  readonly fp: Figure;
  readonly fn: Figure;
  readonly tp: Figure;
  readonly selection_rate: Figure;
  readonly tpr: Figure;
  readonly fpr: Figure;
  readonly favourable_rate: Figure;
  readonly impact_ratio: Figure;
}

export type Figures = ReturnType<typeof computeFigures>;

export function groupValues(population: Population, group: GroupName): string[] {
  return population.attributes.map((_, index) => (group === "pool" ? "(pooled)" : (group[index] ?? "(unknown)")));
}

export function computeFigures(population: Population, favourable: 0 | 1, counts: readonly number[]) {
  const width = cellsPerGroup(population);
  const all = population.groups.map((name, index) => ({ name, index, cells: counts.slice(index * width, (index + 1) * width) }));
  const known = all.filter(({ name }) => isKnown(name));
  const rates = known.map(({ name, cells }) => ({ group: groupValues(population, name), ...ratesOf(cells, favourable) }));

  const selection = spread(rates.map((group) => group.selection_rate));
  const tpr = spread(rates.map((group) => group.tpr));
  const fpr = spread(rates.map((group) => group.fpr));
  const impact = spread(rates.map((group) => group.favourable_rate));
  const groups: GroupFigures[] = rates.map((group) => ({
    ...group,
    impact_ratio: quotient(group.favourable_rate, impact.highest),
  }));

  const isNamed = ({ index }: { index: number }) => index === population.reference;
  const sizes = known.map(({ name, cells }) => (name === "pool" ? -1 : total(cells)));
  const reference = population.reference === null ? sizes.indexOf(Math.max(...sizes)) : known.findIndex(isNamed);
  return {
    unknown: total(counts) - total(groups.map((group) => group.count)),
    groups,
    metrics: {
      demographic_parity_difference: selection.difference,
      demographic_parity_ratio: selection.ratio,
      equalized_odds_difference: ofBoth(Math.max, tpr.difference, fpr.difference),
      equalized_odds_ratio: ofBoth(Math.min, tpr.ratio, fpr.ratio),
      equal_opportunity_difference: tpr.difference,
      equal_opportunity_ratio: tpr.ratio,
      impact_ratio: impact.ratio,
    },
    ...(groups.length === 2 && { reference_to_protected: compare(at(groups, reference), at(groups, 1 - reference)) }),
  };
}

function ratesOf(cells: readonly number[], favourable: 0 | 1) {
  const count = total(cells);
  const selected = total(cells.filter((_, cell) => cell % 2 === 1));
  const [tn = null, fp = null, fn = null, tp = null] = cells.length === 4 ? cells : [];
  const plus = (left: number, right: number) => left + right;
  return {
    count,
    selected,
    tn,
    fp,
    fn,
    tp,
    selection_rate: quotient(selected, count),
    tpr: quotient(tp, ofBoth(plus, tp, fn)),
    fpr: quotient(fp, ofBoth(plus, fp, tn)),
    favourable_rate: quotient(favourable === 1 ? selected : count - selected, count),
  };
}

function compare(reference: GroupFigures, other: GroupFigures) {
  const tpr = quotient(reference.tpr, other.tpr);
  return {
    demographic_parity: quotient(reference.selection_rate, other.selection_rate),
    equalized_odds_y0: quotient(reference.fpr, other.fpr),
    equalized_odds_y1: tpr,
    equal_opportunity: tpr,
  };
}

function spread(rates: readonly Figure[]): { highest: Figure; difference: Figure; ratio: Figure } {
  const defined = rates.filter((rate) => rate !== null);
  if (defined.length < 2) return { highest: null, difference: null, ratio: null };
  const [lowest, highest] = [Math.min(...defined), Math.max(...defined)];
  return { highest, difference: highest - lowest, ratio: quotient(lowest, highest) };
}

const total = (counts: readonly number[]) => counts.reduce((sum, count) => sum + count, 0);

const quotient = (top: Figure, bottom: Figure): Figure => (top === null || bottom === null || bottom === 0 ? null : top / bottom);

function ofBoth(pick: (left: number, right: number) => number, left: Figure, right: Figure): Figure {
  return left === null || right === null ? null : pick(left, right);
}
