// Section 9: a board's key, in the C2SP signed-note form.
import { ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { InputError } from "../failure.ts";
import { fromBase64, join, toHex, toUtf8 } from "../primitives/bytes.ts";

export interface BoardKey {
  readonly name: string;
  /** Eight hex digits. */
  readonly id: string;
  readonly publicKey: Uint8Array;
}

const KEY_FORM = /^([^+\p{White_Space}]+)\+([0-9a-f]{8})\+(\S+)$/u;

export const looksLikeBoardKey = (text: string): boolean => KEY_FORM.test(text.trim());

export function parseBoardKey(text: string): BoardKey {
  const [, name, id, base64] = KEY_FORM.exec(text.trim()) ?? [];
  const bytes = base64 === undefined ? null : fromBase64(base64);
  if (name === undefined || id === undefined || bytes?.length !== 33 || bytes[0] !== 1) {
    throw new InputError("The board's key does not have the form name+id+key of an Ed25519 verifier key.");
  }
  if (toHex(sha256(join([toUtf8(`${name}\n`), bytes])).subarray(0, 4)) !== id) {
    throw new InputError("The id in the board's key does not match its name and key. It may have been mistyped.");
  }
  return { name, id, publicKey: bytes.subarray(1) };
}

/** Always through noble: many browsers have no Ed25519, and those that do differ over which odd signatures they accept. */
export function isSignedBy(key: BoardKey, message: Uint8Array, signature: Uint8Array): boolean {
  return signature.length === 64 && ed25519.verify(signature, message, key.publicKey, { zip215: false });
}
