// Section 6: checks 13 to 26. Chunks are verified side by side, but their results are taken in order,
// so the failure that is named does not depend on which thread was faster.
import { check, CheckFailure } from "../failure.ts";
import { groupOf } from "../groups/algebras.ts";
import { at, equalBytes } from "../primitives/bytes.ts";
import { startColumn } from "../primitives/hashes.ts";
import { TreeHasher } from "../primitives/merkle.ts";
import { decodeAgain } from "../schemes/rows.ts";
import type { ChunkResult, Runner } from "../work/jobs.ts";
import type { AuditFile, Header } from "./header.ts";
import { CHUNK_ROWS, type CompactSetup, type FaasSetup, Layout } from "./setup.ts";

export type Progress =
  { readonly stage: "rows"; readonly done: number; readonly rows: number } | { readonly stage: "search"; readonly share: number };

/** An audit that passed checks 1 to 26. */
export interface VerifiedAudit {
  readonly header: Header;
  readonly counts: readonly number[];
}

/** Check 13, which the file's length decides. */
export function checkLength(file: AuditFile, header: Header): void {
  const layout = new Layout(header.setup);
  const expected = header.size + layout.offsetOf(layout.chunks);
  check(13, file.size >= expected, `The file is cut short: it has ${file.size} of ${expected} bytes.`);
  check(13, file.size === expected, `The file goes on after its last row: it has ${file.size} bytes, not ${expected}.`);
}

export function readChunk(file: AuditFile, header: Header, index: number): Promise<Uint8Array> {
  const layout = new Layout(header.setup);
  return file.read(header.size + layout.offsetOf(index), layout.offsetOf(index + 1) - layout.offsetOf(index));
}

export async function verifyRows(
  file: AuditFile,
  header: Header,
  runner: Runner,
  onProgress: (progress: Progress) => void = () => undefined,
): Promise<VerifiedAudit> {
  checkLength(file, header);
  const pass = { file, header, runner, onProgress };
  const { setup } = header;
  return { header, counts: await (setup.scheme === "faas" ? verifyFaas(pass, setup) : verifyCompact(pass, setup)) };
}

interface Pass {
  readonly file: AuditFile;
  readonly header: Header;
  readonly runner: Runner;
  readonly onProgress: (progress: Progress) => void;
}

async function verifyFaas(pass: Pass, setup: FaasSetup): Promise<readonly number[]> {
  const { header, runner } = pass;
  const group = groupOf(setup.algebra);
  const layout = new Layout(setup);
  const fields = header.columns.map((column) => column.field);
  let keys = group.O.toBytes();
  let cryptograms = group.O;
  await eachChunk(
    pass,
    (index, bytes) => runner.run("faasChunk", { setup, index, bytes, fields }),
    (index, bytes, outcome) => {
      // A false P_c also spoils the proofs that rest on it, so it is named before them. Canonical encodings are unique.
      const isMalformed = outcome instanceof CheckFailure && outcome.check <= 15;
      check(
        20,
        isMalformed || equalBytes(layout.prefix(bytes), keys),
        `Chunk ${index} does not start with the sum of the earlier keys.`,
      );
      if (outcome instanceof Error) return;
      keys = outcome.sums.keys;
      cryptograms = cryptograms.add(decodeAgain(group, outcome.sums.cryptograms));
    },
  );
  check(24, equalBytes(keys, setup.keySum), "The rows' keys do not add up to the sum in the header.");
  return runner.run("faasTally", { setup, cryptograms: cryptograms.toBytes(), declared: header.declaredCounts }, (share) => {
    pass.onProgress({ stage: "search", share });
  });
}

async function verifyCompact(pass: Pass, setup: CompactSetup): Promise<readonly number[]> {
  const { header, runner } = pass;
  const fields = header.columns.map((column) => column.field);
  let responseSum = 0n;
  await eachChunk(
    pass,
    (index, bytes) => runner.run("compactChunk", { setup, index, bytes, fields }),
    (_index, _bytes, outcome) => {
      if (!(outcome instanceof Error)) responseSum += outcome.sums;
    },
  );
  if (header.declaredCounts === null) throw new Error("A compact audit passed check 3 without counts.");
  return runner.run("compactTally", { setup, responseSum, declared: header.declaredCounts });
}

/** Verifies every chunk, with only a few in memory, and makes checks 22 and 23. `take` sees a failure just before it is thrown. */
async function eachChunk<Sums>(
  { file, header, runner, onProgress }: Pass,
  verify: (index: number, bytes: Uint8Array) => Promise<ChunkResult<Sums>>,
  take: (index: number, bytes: Uint8Array, outcome: ChunkResult<Sums> | CheckFailure) => void,
): Promise<void> {
  const { rows } = header.setup;
  const { chunks } = new Layout(header.setup);
  const tree = new TreeHasher();
  const columns = header.columns.map(startColumn);
  const started: { bytes: Uint8Array; outcome: Promise<ChunkResult<Sums> | Error> }[] = [];
  onProgress({ stage: "rows", done: 0, rows });
  for (let index = 0, next = 0; index < chunks; index++) {
    for (; next < Math.min(chunks, index + 2 * runner.width); next++) {
      const bytes = await readChunk(file, header, next);
      const outcome = verify(next, bytes).catch((error: unknown) => (error instanceof Error ? error : new Error(String(error))));
      started.push({ bytes, outcome });
    }
    const { bytes, outcome: pending } = at(started.splice(0, 1), 0);
    const outcome = await pending;
    if (outcome instanceof CheckFailure || !(outcome instanceof Error)) take(index, bytes, outcome);
    if (outcome instanceof Error) throw outcome;
    tree.add(outcome.leaf);
    columns.forEach((column, place) => column.update(at(outcome.columns, place)));
    onProgress({ stage: "rows", done: Math.min(rows, (index + 1) * CHUNK_ROWS), rows });
  }
  check(22, equalBytes(tree.root(), header.root), "The rows are not those that the header was signed for.");
  header.columns.forEach(({ name, digest }, place) => {
    check(
      23,
      equalBytes(at(columns, place).digest(), digest),
      `The header's ${name} is not the digest of that column of the rows.`,
    );
  });
}
