// Section 3, "Statement".
import { check } from "../failure.ts";
import type { Algebra } from "../groups/group.ts";
import { times } from "../primitives/bytes.ts";
import { digest, DIGEST_SIZE } from "../primitives/hashes.ts";
import { SIGNATURE_SIZE } from "../primitives/keys.ts";
import type { BodyReader } from "./reader.ts";

export type Scheme = "faas" | "compact";

export interface Model {
  readonly name: string;
  readonly version: string;
  readonly inUseSince: string;
  readonly favourable: 0 | 1;
}

/** A value for each attribute, null where it is unknown; or the pool of small groups. */
export type GroupName = readonly (string | null)[] | "pool";

export interface Population {
  readonly description: string;
  readonly hasLabels: boolean;
  readonly attributes: readonly string[];
  readonly groups: readonly GroupName[];
  readonly reference: number | null;
  readonly pooledBelow: number;
}

const RULE_KINDS = ["prediction", "label", "where", "protected", "reference", "drop-missing", "unknown values"] as const;

export interface Rule {
  /** Which of two sources signed it. Neither may pass a rule off as the other's. */
  readonly source: "Owner" | "Custodian" | null;
  readonly kind: (typeof RULE_KINDS)[number];
  readonly text: string;
  readonly rowsLeftOut: number | null;
}

/** What each of two sources signs for itself. */
export interface Attestation {
  readonly key: Uint8Array;
  readonly follows: Uint8Array | null;
  /** The source's bytes up to its signature. */
  readonly signed: Uint8Array;
  readonly signature: Uint8Array;
}

export interface Statement {
  readonly scheme: Scheme;
  readonly algebra: Algebra;
  readonly tally: "declared" | "search";
  readonly isSample: boolean;
  readonly hasReceipts: boolean;
  readonly rows: number;
  readonly time: Date;
  readonly signer: Uint8Array;
  readonly model: Model;
  readonly population: Population;
  readonly rules: readonly Rule[];
  /** Null where the signer is the lone source. */
  readonly parties: { readonly owner: Attestation; readonly custodian: Attestation } | null;
  readonly digest: Uint8Array;
}

type Sources = Pick<Statement, "model" | "population" | "rules" | "parties">;

export const ALGEBRAS = ["ristretto255", "modp3072"] as const;

const NO_REFERENCE = 65_535;
const NOT_GIVEN = 2n ** 64n - 1n;

export function readStatement(reader: BodyReader): Statement {
  const start = reader.offset;
  const scheme = reader.choice("scheme", ["faas", "compact"]);
  const algebra = reader.choice("algebra", ALGEBRAS);
  const tally = reader.choice("tally", ["declared", "search"]);
  check(3, tally === "declared" || scheme === "faas", "A search needs the scheme faas.");
  const isSample = reader.flag("sample");
  const hasReceipts = reader.flag("receipts");
  const rows = reader.u32();
  const time = reader.time();
  const signer = reader.key();
  const isLone = reader.choice("sources", [1, 2]) === 1;
  check(3, isLone || (scheme === "compact" && !isSample && hasReceipts), "Two sources need compact, receipts and no sample.");
  const sources = isLone ? readLoneSource(reader) : readTwoSources(reader);
  const statementDigest = digest("statement", reader.since(start));
  return { scheme, algebra, tally, isSample, hasReceipts, rows, time, signer, ...sources, digest: statementDigest };
}

function readLoneSource(reader: BodyReader): Sources {
  const columns = reader.u8();
  check(3, columns === 5 || columns === 7, "A lone source must vouch for groups and predictions.");
  const model = readModel(reader);
  const population = readPopulation(reader, columns === 7);
  return { model, population, rules: readRules(reader, null), parties: null };
}

function readTwoSources(reader: BodyReader): Sources {
  const ownerStart = reader.offset;
  check(3, reader.u8() === 4, "The owner must vouch for predictions alone.");
  const model = readModel(reader);
  const ownerRules = readRules(reader, "Owner");
  const owner = readAttestation(reader, ownerStart, "owner");

  const custodianStart = reader.offset;
  const columns = reader.u8();
  check(3, columns === 1 || columns === 3, "The custodian must vouch for groups, and not for predictions.");
  const population = readPopulation(reader, columns === 3);
  const rules = [...ownerRules, ...readRules(reader, "Custodian")];
  const custodian = readAttestation(reader, custodianStart, "custodian");
  return { model, population, rules, parties: { owner, custodian } };
}

function readModel(reader: BodyReader): Model {
  return {
    name: reader.text(),
    version: reader.text(),
    inUseSince: reader.text(),
    favourable: reader.flag("favourable") ? 1 : 0,
  };
}

function readPopulation(reader: BodyReader, hasLabels: boolean): Population {
  const description = reader.text();
  const attributeCount = reader.u8();
  check(3, attributeCount >= 1 && attributeCount <= 16, "There must be 1 to 16 attributes.");
  const attributes = times(attributeCount, () => reader.text());
  check(3, new Set(attributes).size === attributeCount, "Two attributes have the same name.");

  const groupCount = reader.u16();
  check(3, groupCount >= 1 && groupCount <= 4096, "There must be 1 to 4,096 groups.");
  const readValue = () => (reader.flag("value") ? reader.text() : null);
  const groups = times<GroupName>(groupCount, () => (reader.flag("group") ? "pool" : times(attributeCount, readValue)));
  check(3, new Set(groups.map((group) => JSON.stringify(group))).size === groupCount, "A group is listed twice.");

  const index = reader.u16();
  const reference = index === NO_REFERENCE ? null : index;
  const named = groups[index];
  check(3, reference === null || (named !== undefined && isKnown(named)), "The reference is not a group with known values.");
  const pooledBelow = reader.u32();
  check(3, pooledBelow < 2 ** 31, "The size under which groups were pooled is too large.");
  check(3, pooledBelow !== 0 || !groups.includes("pool"), "There is a pool, but no size under which groups were pooled.");
  return { description, hasLabels, attributes, groups, reference, pooledBelow };
}

function readRules(reader: BodyReader, source: Rule["source"]): Rule[] {
  return times(reader.u8(), () => {
    const kind = reader.choice("rule kind", RULE_KINDS);
    const text = reader.text();
    const leftOut = reader.u64();
    check(3, leftOut < 2n ** 53n || leftOut === NOT_GIVEN, "A rule leaves out too many rows.");
    return { source, kind, text, rowsLeftOut: leftOut === NOT_GIVEN ? null : Number(leftOut) };
  });
}

function readAttestation(reader: BodyReader, start: number, role: "owner" | "custodian"): Attestation {
  const key = reader.key();
  reader.time();
  const follows = role === "custodian" ? reader.bytes(DIGEST_SIZE) : null;
  return { key, follows, signed: reader.since(start), signature: reader.bytes(SIGNATURE_SIZE) };
}

export const isKnown = (group: GroupName): boolean => group === "pool" || !group.includes(null);

export const cellsPerGroup = (population: Population): number => (population.hasLabels ? 4 : 2);

/** K. */
export const cellCount = (population: Population): number => population.groups.length * cellsPerGroup(population);
