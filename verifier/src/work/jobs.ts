// All the slow work, as functions of plain data, so that any thread can do it.
import { type CompactSetup, type FaasSetup, type Field, Layout, type Setup } from "../audit/setup.ts";
import { check } from "../failure.ts";
import { groupOf } from "../groups/algebras.ts";
import { at, join } from "../primitives/bytes.ts";
import { digest } from "../primitives/hashes.ts";
import { leafHash } from "../primitives/merkle.ts";
import { checkCompactTally, opensCompactRow, verifyCompactChunk } from "../schemes/compact.ts";
import { type FaasSums, isFaasTally, opensFaasRow, verifyFaasChunk } from "../schemes/faas.ts";
import { decodeAgain } from "../schemes/rows.ts";
import { searchCounts } from "../schemes/search.ts";

/** Hears what share of a job is done, from 0 to 1. */
export type Report = (share: number) => void;

interface Chunk<S extends Setup> {
  readonly setup: S;
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly fields: readonly Field[];
}

export interface ChunkResult<Sums> {
  readonly leaf: Uint8Array;
  /** h_c of each field that was asked for. */
  readonly columns: readonly Uint8Array[];
  readonly sums: Sums;
}

interface Signatures {
  faasChunk: [Chunk<FaasSetup>, ChunkResult<FaasSums>];
  compactChunk: [Chunk<CompactSetup>, ChunkResult<bigint>];
  faasTally: [{ setup: FaasSetup; cryptograms: Uint8Array; declared: readonly number[] | null }, readonly number[]];
  compactTally: [{ setup: CompactSetup; responseSum: bigint; declared: readonly number[] }, readonly number[]];
  opensRow: [{ setup: Setup; bytes: Uint8Array; place: number; cell: number; secrets: readonly bigint[] }, boolean];
}

export type JobName = keyof Signatures;
export type JobInput<N extends JobName> = Signatures[N][0];
export type JobOutput<N extends JobName> = Signatures[N][1];

export interface Runner {
  /** How many jobs it can do at once. */
  readonly width: number;
  run<N extends JobName>(name: N, input: JobInput<N>, report?: Report): Promise<JobOutput<N>>;
}

function hashChunk({ setup, bytes, fields }: Chunk<Setup>) {
  const layout = new Layout(setup);
  const rows = layout.rows(bytes);
  const columns = fields.map((field) => digest("column/chunk", join(rows.map((row) => layout.field(row, field)))));
  return { leaf: leafHash(bytes), columns };
}

const jobs: { [N in JobName]: (input: JobInput<N>, report: Report) => JobOutput<N> } = {
  faasChunk: (chunk) => ({ sums: verifyFaasChunk(chunk.setup, chunk.index, chunk.bytes), ...hashChunk(chunk) }),

  compactChunk: (chunk) => ({ sums: verifyCompactChunk(chunk.setup, chunk.index, chunk.bytes), ...hashChunk(chunk) }),

  faasTally({ setup, cryptograms, declared }, report) {
    const sum = decodeAgain(groupOf(setup.algebra), cryptograms);
    const counts = declared ?? searchCounts(setup, sum, report);
    check(25, counts !== null, "No counts match the sum of the rows' cryptograms.");
    check(25, isFaasTally(setup, sum, counts), "The counts are not those of the rows.");
    return counts;
  },

  compactTally({ setup, responseSum, declared }) {
    checkCompactTally(setup, responseSum, declared);
    return declared;
  },

  opensRow: ({ setup, bytes, place, cell, secrets }) =>
    setup.scheme === "faas"
      ? opensFaasRow(setup, bytes, place, cell, at(secrets, 0))
      : opensCompactRow(setup, bytes, place, cell, secrets),
};

export function doJob<N extends JobName>(name: N, input: JobInput<N>, report: Report = () => undefined): JobOutput<N> {
  return jobs[name](input, report);
}

/** Does each job on the calling thread. */
export const thisThread: Runner = {
  width: 1,
  run: (name, input, report) => Promise.resolve().then(() => doJob(name, input, report)),
};
