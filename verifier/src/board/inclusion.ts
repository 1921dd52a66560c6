// Section 9: checks 35 to 38.
import type { Summary } from "../audit/summary.ts";
import { check } from "../failure.ts";
import { join, toHex, u32 } from "../primitives/bytes.ts";
import { digest } from "../primitives/hashes.ts";
import { isObject, parseObject } from "../primitives/json.ts";
import { leafHash, pathLeadsToRoot } from "../primitives/merkle.ts";
import { type BoardKey, isSignedBy } from "./key.ts";
import { parseProof } from "./proof.ts";

const LONGEST_ENTRY = 65_535;
const TOLERANCE = 1e-12;

export interface Inclusion {
  readonly origin: string;
  readonly index: number;
  readonly size: number;
}

export function verifyInclusion(audit: Summary, proof: Uint8Array, key: BoardKey): Inclusion {
  const { entry, index, path, checkpoint } = parseProof(proof);
  const { origin, size, root } = checkpoint;
  check(35, origin === key.name, "The checkpoint is from another board than the key.");
  const signatures = checkpoint.signatures.filter(({ name, id }) => name === key.name && id === key.id);
  check(35, signatures.length > 0, "The checkpoint has no signature by the board's key.");
  check(
    35,
    signatures.every(({ signature }) => isSignedBy(key, checkpoint.text, signature)),
    "The board's signature is not valid.",
  );
  check(
    36,
    pathLeadsToRoot(leafHash(entry), index, size, path, root),
    "The path does not lead from the entry to the checkpoint's root.",
  );
  checkEntry(audit, entry);
  return { origin, index, size };
}

function checkEntry(audit: Summary, bytes: Uint8Array): void {
  const entry = bytes.length <= LONGEST_ENTRY ? parseObject(bytes) : null;
  check(37, entry !== null, "The entry is not a JSON object of at most 65,535 bytes, or repeats a member's name.");
  check(37, entry.type === "audit" && entry.audit === audit.digest, "The entry is not that of this audit.");

  const expected = { ...audit, ...audit.statement };
  for (const member of ["signer", "custodian", "scheme", "algebra", "rows", "model", "model_version"] as const) {
    check(38, entry[member] === expected[member], `The entry's "${member}" is not the audit's.`);
  }
  check(38, entry.counts === toHex(digest("counts", join(audit.counts.map(u32)))), `The entry's "counts" is not the audit's.`);
  const { metrics } = entry;
  check(38, isObject(metrics), `The entry's "metrics" is not an object.`);
  for (const [name, own] of Object.entries(audit.metrics)) {
    const listed = metrics[name];
    const agrees = own === null ? listed === null : typeof listed === "number" && Math.abs(listed - own) <= TOLERANCE;
    check(38, agrees, `The entry's "${name}" is not the audit's.`);
  }
}
