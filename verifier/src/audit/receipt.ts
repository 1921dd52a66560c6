// Section 7: checks 29 to 33.
import { check } from "../failure.ts";
import { at, equalBytes, fromHex, toUtf8 } from "../primitives/bytes.ts";
import { digest } from "../primitives/hashes.ts";
import { parseObject } from "../primitives/json.ts";
import { leafHash, pathLeadsToRoot } from "../primitives/merkle.ts";
import { decodeScalar } from "../primitives/scalars.ts";
import type { Runner } from "../work/jobs.ts";
import type { AuditFile, Header } from "./header.ts";
import { CHUNK_ROWS, Layout } from "./setup.ts";
import { cellsPerGroup, type GroupName } from "./statement.ts";
import { checkLength, readChunk } from "./verify.ts";

export const LONGEST_RECEIPT = 65_536;

/** What the signer committed to for one person. It holds none of the receipt's secrets. */
export interface OpenedRow {
  readonly id: string;
  readonly row: number;
  readonly group: GroupName;
  readonly label: number | null;
  readonly prediction: number;
}

/** The row was counted only if the whole audit is valid too. `demandedId` is the id that the reader names, if any. */
export async function verifyReceipt(
  file: AuditFile,
  header: Header,
  runner: Runner,
  json: Uint8Array,
  demandedId: string | null,
): Promise<OpenedRow> {
  const { audit, id, row, cell, salt, secrets, path } = parseReceipt(json);
  const { setup, statement } = header;
  check(30, audit === header.digest, "The receipt is for another audit.");
  check(30, setup.hasReceipts, "The audit was made without receipts.");
  check(30, row < setup.rows, "The receipt names a row that the audit does not have.");

  checkLength(file, header);
  const layout = new Layout(setup);
  const chunk = Math.floor(row / CHUNK_ROWS);
  const place = row % CHUNK_ROWS;
  const bytes = await readChunk(file, header, chunk);
  const isSigned = pathLeadsToRoot(leafHash(bytes), chunk, layout.chunks, path, header.root);
  check(31, isSigned, "The receipt's path does not lead from its row to the signed root.", row);

  const tag = layout.tag(at(layout.rows(bytes), place));
  check(32, equalBytes(tag, digest("id", salt, toUtf8(id))), "The row was not made for the receipt's id.", row);
  check(32, demandedId === null || demandedId === id, "The receipt is for another id than the one given.", row);

  check(33, cell < setup.cells, "The receipt names a cell that the audit does not have.", row);
  check(33, secrets.length === (statement.parties ? 2 : 1), "The receipt does not have one secret for each source.", row);
  const opens = await runner.run("opensRow", { setup, bytes, place, cell, secrets });
  check(33, opens, "The row does not hold what the receipt says.", row);

  const { population } = statement;
  const group = at(population.groups, Math.floor(cell / cellsPerGroup(population)));
  return { id, row, group, label: population.hasLabels ? (cell >> 1) & 1 : null, prediction: cell & 1 };
}

function parseReceipt(json: Uint8Array) {
  check(29, json.length <= LONGEST_RECEIPT, "The receipt is longer than 65,536 bytes.");
  const receipt = parseObject(json);
  check(29, receipt !== null, "The receipt is not a JSON object in UTF-8, or repeats a member's name.");
  check(29, receipt.format === "equitally-receipt", "This is not an Equitally receipt.");
  check(29, receipt.version === 1, "The receipt's version is not 1.");
  const { id } = receipt;
  // JSON can spell half of a surrogate pair, which has no UTF-8 form.
  const isId = typeof id === "string" && id !== "" && !/\p{Surrogate}/u.test(id) && toUtf8(id).length <= 4096;
  check(29, isId, "The receipt's id is not a text of 1 to 4,096 bytes.");
  const secrets = list(receipt.secrets, "secrets", 1, 2).map((secret) => {
    const scalar = decodeScalar(fromHex(hex(secret, "secrets")));
    check(29, scalar !== null, "A secret of the receipt is not a canonical scalar.");
    return scalar;
  });
  return {
    audit: hex(receipt.audit, "audit"),
    id,
    row: index(receipt.row, "row"),
    cell: index(receipt.cell, "cell"),
    salt: fromHex(hex(receipt.salt, "salt")),
    secrets,
    path: list(receipt.path, "path", 0, 32).map((hash) => fromHex(hex(hash, "path"))),
  };
}

function hex(value: unknown, member: string): string {
  check(
    29,
    typeof value === "string" && /^[0-9a-f]{64}$/.test(value),
    `The receipt's "${member}" needs 64 lower-case hex digits.`,
  );
  return value;
}

function index(value: unknown, member: string): number {
  const isIndex = typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 31;
  check(29, isIndex, `The receipt's "${member}" is not an integer from 0 to 2,147,483,647.`);
  return value;
}

function list(value: unknown, member: string, least: number, most: number): readonly unknown[] {
  const isList = Array.isArray(value) && value.length >= least && value.length <= most;
  check(29, isList, `The receipt's "${member}" is not a list of ${least} to ${most} values.`);
  return value;
}
