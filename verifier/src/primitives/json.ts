import { fromUtf8 } from "./bytes.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The object, or null unless the bytes are a JSON object in UTF-8, with no byte-order mark and no repeated name. */
export function parseObject(bytes: Uint8Array): JsonObject | null {
  const text = fromUtf8(bytes);
  if (text === null) return null;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return null;
  }
  return isObject(value) && !repeatsName(text) ? value : null;
}

// JSON.parse keeps the last of two members with one name, where another reader might keep the first.
// The text is known to be JSON, so a string is a name exactly when a colon follows it.
function repeatsName(json: string): boolean {
  const open: Set<unknown>[] = [];
  for (const [token, string, colon] of json.matchAll(/("(?:[^"\\]|\\.)*")\s*(:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (string !== undefined && colon !== undefined) {
      const name: unknown = JSON.parse(string);
      if (open.at(-1)?.has(name)) return true;
      open.at(-1)?.add(name);
    }
  }
  return false;
}
