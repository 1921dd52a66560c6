import { groupOf } from "../groups/algebras.ts";
import type { Algebra } from "../groups/group.ts";
import { DIGEST_SIZE } from "../primitives/hashes.ts";
import { SCALAR_SIZE } from "../primitives/scalars.ts";

export const CHUNK_ROWS = 256;

interface Dimensions {
  readonly algebra: Algebra;
  /** n. */
  readonly rows: number;
  /** K. */
  readonly cells: number;
  readonly hasReceipts: boolean;
}

export interface FaasSetup extends Dimensions {
  readonly scheme: "faas";
  readonly context: Uint8Array;
  readonly statementDigest: Uint8Array;
  /** Σ. */
  readonly keySum: Uint8Array;
}

export interface CompactSetup extends Dimensions {
  readonly scheme: "compact";
  /** S. */
  readonly sources: 1 | 2;
  readonly alpha: bigint;
  readonly beta: bigint;
  readonly e: bigint;
  /** A. */
  readonly nonceSum: bigint;
}

/** All that a header says about how to check its rows: small, plain data that can be posted to a worker. */
export type Setup = FaasSetup | CompactSetup;

/** A field whose column digest the header holds: an element, by its place in the row, or the tag. */
export type Field = number | "tag";

/** Where the fields of a chunk's rows lie (sections 4 and 5). */
export class Layout {
  readonly elementSize: number;
  readonly elements: number;
  readonly scalars: number;
  /** The length of P_c, where there is one. */
  readonly prefixSize: number;
  readonly rowSize: number;
  readonly chunks: number;

  constructor(private readonly setup: Setup) {
    this.elementSize = groupOf(setup.algebra).elementSize;
    this.elements = setup.scheme === "faas" ? 2 * setup.cells + 5 : setup.sources + 1;
    this.scalars = setup.scheme === "faas" ? 2 * setup.cells + 2 : 2;
    this.prefixSize = setup.scheme === "faas" ? this.elementSize : 0;
    this.rowSize = this.elements * this.elementSize + this.scalars * SCALAR_SIZE + (setup.hasReceipts ? DIGEST_SIZE : 0);
    this.chunks = Math.ceil(setup.rows / CHUNK_ROWS);
  }

  /** The offset of a chunk from the header's end. That of the chunk after the last is the length of them all. */
  offsetOf(chunk: number): number {
    return chunk * this.prefixSize + Math.min(chunk * CHUNK_ROWS, this.setup.rows) * this.rowSize;
  }

  prefix(chunk: Uint8Array): Uint8Array {
    return chunk.subarray(0, this.prefixSize);
  }

  rows(chunk: Uint8Array): Uint8Array[] {
    const rows = [];
    for (let start = this.prefixSize; start < chunk.length; start += this.rowSize) {
      rows.push(chunk.subarray(start, start + this.rowSize));
    }
    return rows;
  }

  /** The bytes of one element, or of several that follow each other. */
  element(row: Uint8Array, index: number, count = 1): Uint8Array {
    return row.subarray(index * this.elementSize, (index + count) * this.elementSize);
  }

  scalar(row: Uint8Array, index: number): Uint8Array {
    const start = this.elements * this.elementSize + index * SCALAR_SIZE;
    return row.subarray(start, start + SCALAR_SIZE);
  }

  /** Empty where the audit has no receipts. */
  tag(row: Uint8Array): Uint8Array {
    return row.subarray(this.elements * this.elementSize + this.scalars * SCALAR_SIZE);
  }

  field(row: Uint8Array, field: Field): Uint8Array {
    return field === "tag" ? this.tag(row) : this.element(row, field);
  }
}
