import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { join, times, u32, u8 } from "../primitives/bytes.ts";
import { label } from "../primitives/hashes.ts";
import { Q } from "../primitives/scalars.ts";
import { type Group, type GroupElement, ownElement } from "./group.ts";
import { multiply } from "./multiply.ts";

const ELEMENT_SIZE = 384;

/** Expand(name, j) of section 2. */
function expand(name: string, j: number): bigint {
  return bytesToNumberBE(join(times(6, (b) => sha512(join([label(`modp3072/${name}`), u32(j), u8(b)])))));
}

/** p is derived rather than copied: section 2 names the first j that gives a prime. */
function derivePrime(): bigint {
  const x = expand("p", 174) | (1n << 3071n);
  return x - (x % (2n * Q)) + 1n;
}

export const P = derivePrime();

class Residue implements GroupElement {
  constructor(readonly value: bigint) {}

  add(other: Residue): Residue {
    return new Residue((this.value * other.value) % P);
  }

  double(): Residue {
    return this.add(this);
  }

  equals(other: Residue): boolean {
    return this.value === other.value;
  }

  toBytes(): Uint8Array {
    return numberToBytesBE(this.value, ELEMENT_SIZE);
  }
}

export function createModp3072(): Group {
  const O = new Residue(1n);
  const generator = (name: string) => multiply(O, (P - 1n) / Q, new Residue(expand(name, 0) % P));
  let G: GroupElement | undefined;
  let H: GroupElement | undefined;
  return {
    elementSize: ELEMENT_SIZE,
    O,
    // Each generator takes thousands of multiplications, and the thread that draws the page needs neither.
    get G() {
      return (G ??= generator("g"));
    },
    get H() {
      return (H ??= generator("h"));
    },
    // Every element is tested alone: (p − 1)/q has small factors, so a random combination could hide a stray one.
    decode(bytes) {
      const element = new Residue(bytesToNumberBE(bytes));
      return element.value > 0n && element.value < P && multiply(O, Q, element).equals(O) ? element : null;
    },
    marks: (elements) => elements.map((element) => ownElement(Residue, element).value),
  };
}
