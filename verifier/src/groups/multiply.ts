import { at } from "../primitives/bytes.ts";
import { reduce } from "../primitives/scalars.ts";
import type { Group, GroupElement } from "./group.ts";

export type Term = readonly [scalar: bigint, element: GroupElement];

/** The length of a batching weight. Most terms of a batch have no longer a scalar, and cost half as much for it. */
export const SHORT_BITS = 128;

/** scalar·element, for any scalar ≥ 0. It is not reduced, so this also serves outside the subgroup of order q. */
export function multiply(identity: GroupElement, scalar: bigint, element: GroupElement): GroupElement {
  let product = identity;
  for (const bit of scalar.toString(2)) {
    product = product.double();
    if (bit === "1") product = product.add(element);
  }
  return product;
}

/** Σ scalar·element, for any integers, by Pippenger's bucket method: first the scalars' high halves, then the low. */
export function combine(group: Group, terms: readonly Term[]): GroupElement {
  const high: Term[] = [];
  const low: Term[] = [];
  for (const [integer, element] of terms) {
    const scalar = reduce(integer);
    const upper = scalar >> BigInt(SHORT_BITS);
    if (upper !== 0n) high.push([upper, element]);
    low.push([BigInt.asUintN(SHORT_BITS, scalar), element]);
  }
  return shiftAndAdd(shiftAndAdd(null, high), low) ?? group.O;
}

/** null stands for the identity, to which adding costs nothing. */
type Sum = GroupElement | null;

const plus = (left: Sum, right: Sum): Sum => (left && right ? left.add(right) : (left ?? right));

/** 2^128·start + Σ scalar·element, for scalars below 2^128. */
function shiftAndAdd(start: Sum, terms: readonly Term[]): Sum {
  let sum = start;
  let shift = SHORT_BITS;
  for (let windows = windowCount(terms.length); windows > 0; windows--) {
    const width = Math.floor(shift / windows);
    shift -= width;
    for (let bit = 0; bit < width; bit++) sum = sum?.double() ?? null;

    const buckets = new Array<Sum>(2 ** width).fill(null);
    const bigShift = BigInt(shift);
    for (const [scalar, element] of terms) {
      const digit = Number(BigInt.asUintN(width, scalar >> bigShift));
      if (digit !== 0) buckets[digit] = plus(at(buckets, digit), element);
    }
    // The running sum holds bucket d for d rounds.
    let running: Sum = null;
    for (let digit = buckets.length - 1; digit > 0; digit--) {
      running = plus(running, at(buckets, digit));
      sum = plus(sum, running);
    }
  }
  return sum;
}

/** The number of windows that takes the fewest additions: each takes one for a term and one for a bucket. */
function windowCount(terms: number): number {
  const cost = (windows: number) => windows * (terms + 2 ** (SHORT_BITS / windows));
  let best = SHORT_BITS;
  while (cost(best - 1) < cost(best)) best--;
  return best;
}
