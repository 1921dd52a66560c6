// Section 6: checks 1 to 12, 27 and 28.
import { sha256 } from "@noble/hashes/sha2.js";
import { check } from "../failure.ts";
import { groupOf } from "../groups/algebras.ts";
import { at, EMPTY, equalBytes, join, times, toHex, toUtf8, u32, u8 } from "../primitives/bytes.ts";
import { challenge, digest, DIGEST_SIZE, label } from "../primitives/hashes.ts";
import { fingerprint, isSignatureValid, SIGNATURE_SIZE } from "../primitives/keys.ts";
import { decodeScalar, SCALAR_SIZE } from "../primitives/scalars.ts";
import { bitsPerCount, KEY_FIELD } from "../schemes/faas.ts";
import { searchSize } from "../schemes/search.ts";
import { BodyReader } from "./reader.ts";
import type { Field, Setup } from "./setup.ts";
import { ALGEBRAS, cellCount, readStatement, type Statement } from "./statement.ts";

/** An audit's bytes, read a piece at a time. Callers stay within `size`. */
export interface AuditFile {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

export interface Column {
  readonly name: string;
  readonly field: Field;
  readonly digest: Uint8Array;
}

/** A header that passed checks 1 to 12. Nothing is known yet of the rows. */
export interface Header {
  readonly size: number;
  /** The audit digest, in hexadecimal. */
  readonly digest: string;
  readonly statement: Statement;
  /** Null with a search. They are only claimed until the rows have been verified. */
  readonly declaredCounts: readonly number[] | null;
  readonly columns: readonly Column[];
  readonly root: Uint8Array;
  readonly setup: Setup;
}

interface Body extends Pick<Header, "statement" | "declaredCounts" | "columns" | "root"> {
  /** Σ or A. */
  readonly sum: Uint8Array;
}

export const MAGIC = "EQUAUDIT";

const PREAMBLE_SIZE = 14;
const LONGEST_BODY = 4_194_304;
const LARGEST_SEARCH = { ristretto255: 2n ** 44n, modp3072: 2n ** 36n };

export async function verifyHeader(file: AuditFile): Promise<Header> {
  const preamble = await file.read(0, Math.min(file.size, PREAMBLE_SIZE));
  const view = new DataView(preamble.buffer, preamble.byteOffset, preamble.length);
  check(1, preamble.length >= 10 && equalBytes(preamble.subarray(0, 8), toUtf8(MAGIC)), "This is not an Equitally audit file.");
  const version = view.getUint16(8, true);
  check(1, version === 1, `The file has format version ${version}, and this verifier knows only version 1.`);

  check(2, preamble.length === PREAMBLE_SIZE, "The file ends inside its header.");
  const bodyLength = view.getUint32(10, true);
  check(2, bodyLength <= LONGEST_BODY, "The header's body is longer than 4,194,304 bytes.");
  const size = PREAMBLE_SIZE + bodyLength + SIGNATURE_SIZE;
  check(2, size <= file.size, "The file ends inside its header.");
  const bytes = join([preamble, await file.read(PREAMBLE_SIZE, size - PREAMBLE_SIZE)]);

  const body = readBody(new BodyReader(bytes.subarray(PREAMBLE_SIZE, -SIGNATURE_SIZE)));
  const { statement, declaredCounts, columns, root } = body;
  checkLimits(statement);
  const message = join([label("audit"), bytes.subarray(0, -SIGNATURE_SIZE)]);
  check(
    7,
    await isSignatureValid(statement.signer, message, bytes.subarray(-SIGNATURE_SIZE)),
    "The header's signature is not valid.",
  );
  const total = declaredCounts?.reduce((sum, count) => sum + count, 0) ?? statement.rows;
  check(8, total === statement.rows, "The counts do not add up to the number of rows.");
  await checkParties(body);
  return { size, digest: toHex(sha256(bytes)), statement, declaredCounts, columns, root, setup: deriveSetup(body) };
}

/** The custodian's key if the labels are independent, or else null. */
export function independentCustodian({ parties }: Statement): Uint8Array | null {
  return parties && !equalBytes(parties.owner.key, parties.custodian.key) ? parties.custodian.key : null;
}

/** Checks 27 and 28, for whichever keys the reader demands by their fingerprints. */
export function checkDemands({ statement }: Header, signer: string | null, custodian: string | null): void {
  const isSigner = signer === null || fingerprint(statement.signer) === signer;
  check(27, isSigner, "The audit was signed with another key than the one demanded.");
  if (custodian === null) return;
  const actual = independentCustodian(statement);
  check(28, actual !== null, "The audit has no independent custodian.");
  check(28, fingerprint(actual) === custodian, "The custodian has another key than the one demanded.");
}

function readBody(reader: BodyReader): Body {
  const statement = readStatement(reader);
  const declaredCounts = statement.tally === "declared" ? times(cellCount(statement.population), () => reader.u32()) : null;
  const columns = digestedFields(statement).map(([name, field]) => ({ name, field, digest: reader.bytes(DIGEST_SIZE) }));
  const sum = reader.bytes(statement.scheme === "faas" ? groupOf(statement.algebra).elementSize : SCALAR_SIZE);
  const root = reader.bytes(DIGEST_SIZE);
  reader.end();
  return { statement, declaredCounts, columns, sum, root };
}

function digestedFields({ scheme, parties, hasReceipts }: Statement): [string, Field][] {
  if (scheme === "faas") return [["D_X", KEY_FIELD]];
  const sources = parties ? 2 : 1;
  const fields = times<[string, Field]>(sources, (source) => [`D_${source}`, source]);
  if (hasReceipts) fields.push(["D_tag", "tag"]);
  return [...fields, ["D_R", sources]];
}

/** Empty where the header has no such digest. */
const columnDigest = ({ columns }: Body, name: string) => columns.find((column) => column.name === name)?.digest ?? EMPTY;

const algebraByte = ({ algebra }: Statement) => u8(ALGEBRAS.indexOf(algebra) + 1);

function checkLimits({ scheme, algebra, tally, rows, population }: Statement): void {
  const cells = cellCount(population);
  check(4, rows >= 2 && rows <= 2_000_000_000, "An audit must have 2 to 2,000,000,000 rows.");
  check(
    5,
    scheme !== "faas" || cells * bitsPerCount(rows) <= 252,
    "The counts of so many cells and rows do not fit in one scalar.",
  );
  check(6, tally !== "search" || cells <= 16, "A search allows at most 16 cells.");
  check(6, tally !== "search" || searchSize(rows, cells) <= LARGEST_SEARCH[algebra], "The search for the counts is too large.");
}

async function checkParties(body: Body): Promise<void> {
  const { statement } = body;
  if (statement.parties === null) return;
  const { owner, custodian } = statement.parties;
  const messages = [owner, custodian].map(({ signed }, source) => {
    const digests = [columnDigest(body, `D_${source}`), columnDigest(body, "D_tag")];
    return join([label("source"), algebraByte(statement), u32(statement.rows), signed, ...digests]);
  });
  check(9, await isSignatureValid(owner.key, at(messages, 0), owner.signature), "The owner's signature is not valid.");
  check(
    9,
    await isSignatureValid(custodian.key, at(messages, 1), custodian.signature),
    "The custodian's signature is not valid.",
  );
  check(
    10,
    equalBytes(custodian.follows ?? EMPTY, sha256(at(messages, 0))),
    "The custodian signed for other predictions than these.",
  );
  const isParty = equalBytes(statement.signer, owner.key) || equalBytes(statement.signer, custodian.key);
  check(11, isParty, "The signer is neither the owner nor the custodian.");
}

function deriveSetup(body: Body): Setup {
  const { statement, sum } = body;
  const { algebra, rows, hasReceipts } = statement;
  const cells = cellCount(statement.population);
  const dimensions = { algebra, rows, cells, hasReceipts };
  if (statement.scheme === "faas") {
    check(12, groupOf(algebra).decode(sum) !== null, "The sum of the rows' keys is not a canonical element.");
    const context = digest(
      "faas/context",
      algebraByte(statement),
      u32(rows),
      u32(cells),
      statement.signer,
      columnDigest(body, "D_X"),
      sum,
    );
    return { scheme: "faas", ...dimensions, context, statementDigest: statement.digest, keySum: sum };
  }
  const nonceSum = decodeScalar(sum);
  check(12, nonceSum !== null, "The sum of the rows' nonces is not a canonical scalar.");
  const counts = join((body.declaredCounts ?? []).map(u32));
  const context = digest(
    "compact/context",
    statement.digest,
    counts,
    ...["D_0", "D_1", "D_tag"].map((name) => columnDigest(body, name)),
  );
  return {
    scheme: "compact",
    ...dimensions,
    sources: statement.parties ? 2 : 1,
    alpha: challenge("compact/alpha", context),
    beta: challenge("compact/beta", context),
    e: challenge("compact/challenge", context, columnDigest(body, "D_R"), sum),
    nonceSum,
  };
}
