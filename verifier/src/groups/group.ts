// Section 2. Nothing here runs in constant time: a verifier works on public data, and on a receipt only for its holder.

export type Algebra = "ristretto255" | "modp3072";

export interface GroupElement {
  add(other: GroupElement): GroupElement;
  double(): GroupElement;
  equals(other: GroupElement): boolean;
  toBytes(): Uint8Array;
}

export interface Group {
  /** E, the length of an element's encoding. */
  readonly elementSize: number;
  readonly O: GroupElement;
  readonly G: GroupElement;
  readonly H: GroupElement;
  /** The element, or null unless the bytes are canonical. */
  decode(bytes: Uint8Array): GroupElement | null;
  /** A number for each element, far cheaper than its encoding. Equal elements get equal marks, and unequal ones seldom do. */
  marks(elements: readonly GroupElement[]): bigint[];
}

/** An element, as the class of the group that made it. */
export function ownElement<T>(type: abstract new (...parts: never[]) => T, element: GroupElement): T {
  if (!(element instanceof type)) throw new TypeError("The element belongs to another group.");
  return element;
}
