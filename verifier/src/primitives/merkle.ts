// The Merkle tree of RFC 6962, section 2.1. Sizes reach 2^53, so they are halved by division, never by shifts.
import { sha256 } from "@noble/hashes/sha2.js";
import { equalBytes, join, u8 } from "./bytes.ts";

export const leafHash = (leaf: Uint8Array): Uint8Array => sha256.create().update(u8(0)).update(leaf).digest();

const nodeHash = (left: Uint8Array, right: Uint8Array): Uint8Array => sha256(join([u8(1), left, right]));

/** The hash of a tree of one or more leaves, in memory that grows with its height. */
export class TreeHasher {
  private readonly subtrees: Uint8Array[] = [];
  private size = 0;

  add(hashOfLeaf: Uint8Array): void {
    let hash = hashOfLeaf;
    for (let size = this.size++; size % 2 === 1; size = (size - 1) / 2) {
      for (const left of this.subtrees.splice(-1)) hash = nodeHash(left, hash);
    }
    this.subtrees.push(hash);
  }

  root(): Uint8Array {
    return this.subtrees.reduceRight((right, left) => nodeHash(left, right));
  }
}

/** Whether the audit path leads from the leaf at this index to the root, with no hash missing or left over. */
export function pathLeadsToRoot(
  hashOfLeaf: Uint8Array,
  index: number,
  size: number,
  path: readonly Uint8Array[],
  root: Uint8Array,
): boolean {
  if (index >= size) return false;
  let hash = hashOfLeaf;
  let used = 0;
  for (let node = index, last = size - 1; last > 0; node = Math.floor(node / 2), last = Math.floor(last / 2)) {
    const isRight = node % 2 === 1;
    if (!isRight && node === last) continue; // It has no sibling, and moves up unchanged.
    const sibling = path[used++];
    if (sibling === undefined) return false;
    hash = isRight ? nodeHash(sibling, hash) : nodeHash(hash, sibling);
  }
  return used === path.length && equalBytes(hash, root);
}
