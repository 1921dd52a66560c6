import type { Algebra, Group } from "./group.ts";
import { createModp3072 } from "./modp3072.ts";
import { createRistretto255 } from "./ristretto255.ts";

const groups: Partial<Record<Algebra, Group>> = {};

export function groupOf(algebra: Algebra): Group {
  return (groups[algebra] ??= algebra === "ristretto255" ? createRistretto255() : createModp3072());
}
