// Section 9: the forms of a proof of inclusion and of its checkpoint. Whatever is refused here fails check 34.
import { check } from "../failure.ts";
import { fromBase64, fromUtf8, toHex, toUtf8 } from "../primitives/bytes.ts";

export const PROOF_HEADING = "c2sp.org/tlog-proof@v1";
export const LONGEST_PROOF = 131_072;

// eslint-disable-next-line no-control-regex -- These are the characters that a checkpoint must not hold.
const CONTROL = /[\x00-\x09\x0b-\x1f]/;

export interface Checkpoint {
  readonly origin: string;
  readonly size: number;
  readonly root: Uint8Array;
  /** What the signatures cover. */
  readonly text: Uint8Array;
  readonly signatures: readonly { readonly name: string; readonly id: string; readonly signature: Uint8Array }[];
}

export interface InclusionProof {
  readonly entry: Uint8Array;
  readonly index: number;
  readonly path: readonly Uint8Array[];
  readonly checkpoint: Checkpoint;
}

export function parseProof(bytes: Uint8Array): InclusionProof {
  check(34, bytes.length <= LONGEST_PROOF, "The proof is longer than 131,072 bytes.");
  const text = fromUtf8(bytes);
  check(34, text?.startsWith(`${PROOF_HEADING}\n`) === true, "This is not a proof of inclusion.");
  check(34, text.endsWith("\n") && !CONTROL.test(text), "The proof holds a control character, or its last line has no end.");
  const [head, body, signatures, ...more] = text
    .slice(0, -1)
    .split("\n\n")
    .map((part) => part.split("\n"));
  check(
    34,
    !!head && !!body && !!signatures && more.length === 0,
    "The proof is not a path, a checkpoint and signatures, with an empty line between them.",
  );

  const [, extra = "", index = "", ...path] = head;
  const entry = extra.startsWith("extra ") ? fromBase64(extra.slice("extra ".length)) : null;
  check(34, entry !== null, "The proof's second line does not hold an entry.");
  check(34, index.startsWith("index "), "The proof's third line does not hold an index.");
  check(34, path.length <= 63, "The proof's path has more than 63 hashes.");
  return {
    entry,
    index: number(index.slice("index ".length)),
    path: path.map(hash),
    checkpoint: parseCheckpoint(body, signatures),
  };
}

function parseCheckpoint(lines: readonly string[], signatureLines: readonly string[]): Checkpoint {
  const [origin = "", size = "", root = ""] = lines;
  check(34, !lines.includes(""), "The checkpoint's text has an empty line.");
  check(34, signatureLines.length <= 100, "The checkpoint has more than 100 signatures.");
  const signatures = signatureLines.map((line) => {
    const [, name, base64] = /^\u2014 ([^+\p{White_Space}]+) (\S+)$/u.exec(line) ?? [];
    const bytes = base64 === undefined ? null : fromBase64(base64);
    check(34, name !== undefined && bytes !== null && bytes.length > 4, "A signature line of the checkpoint is malformed.");
    return { name, id: toHex(bytes.subarray(0, 4)), signature: bytes.subarray(4) };
  });
  return { origin, size: number(size), root: hash(root), text: toUtf8(`${lines.join("\n")}\n`), signatures };
}

function number(text: string): number {
  check(
    34,
    /^(0|[1-9][0-9]*)$/.test(text) && Number.isSafeInteger(Number(text)),
    "An index or a size is not a plain decimal number below 2^53.",
  );
  return Number(text);
}

function hash(text: string): Uint8Array {
  const bytes = fromBase64(text);
  check(34, bytes?.length === 32, "A hash is not the base64 of 32 bytes.");
  return bytes;
}
