// What both schemes do with a chunk: decode its rows, then check their equations in one batch (section 6).
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { CHUNK_ROWS, type Layout } from "../audit/setup.ts";
import { check } from "../failure.ts";
import type { Group, GroupElement } from "../groups/group.ts";
import { combine, SHORT_BITS, type Term } from "../groups/multiply.ts";
import { at, times } from "../primitives/bytes.ts";
import { decodeScalar } from "../primitives/scalars.ts";

export interface Row {
  /** The row's index in the audit. */
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly elements: readonly GroupElement[];
  readonly scalars: readonly bigint[];
}

/** Checks 14 and 15. */
export function decodeRows(group: Group, layout: Layout, chunkIndex: number, chunk: Uint8Array): Row[] {
  const rows = layout.rows(chunk).map((bytes, place) => {
    const index = chunkIndex * CHUNK_ROWS + place;
    const elements = times(layout.elements, (field) => {
      const element = group.decode(layout.element(bytes, field));
      check(14, element !== null, "An element is not canonical.", index);
      return element;
    });
    return { index, bytes, elements };
  });
  return rows.map((row) => {
    const scalars = times(layout.scalars, (field) => {
      const scalar = decodeScalar(layout.scalar(row.bytes, field));
      check(15, scalar !== null, "A scalar is not canonical.", row.index);
      return scalar;
    });
    return { ...row, scalars };
  });
}

/** An element that an earlier check found canonical, or that this verifier encoded itself. */
export function decodeAgain(group: Group, bytes: Uint8Array): GroupElement {
  const element = group.decode(bytes);
  if (element === null) throw new Error("An element that was canonical no longer decodes.");
  return element;
}

/** Fresh weights for one batch, from the platform's generator, which browsers offer on plain http too. */
export function weights(): () => bigint {
  const size = SHORT_BITS / 8;
  const random = new Uint8Array(256 * size);
  let used = random.length;
  return () => {
    if (used === random.length) {
      crypto.getRandomValues(random);
      used = 0;
    }
    used += size;
    return bytesToNumberLE(random.subarray(used - size, used));
  };
}

export const vanishes = (group: Group, terms: readonly Term[]): boolean => combine(group, terms).equals(group.O);

/** The first row whose equations do not hold, or null. `hold` is given runs of rows that follow each other. */
export function firstFalseRow<T>(rows: readonly T[], hold: (run: readonly T[]) => boolean): T | null {
  if (hold(rows)) return null;
  let suspects = rows;
  while (suspects.length > 1) {
    const half = suspects.slice(0, suspects.length >> 1);
    suspects = hold(half) ? suspects.slice(half.length) : half;
  }
  return at(suspects, 0);
}
