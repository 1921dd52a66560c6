import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { skipUnless } from "./cases.ts";

const folder = process.env.EQUITALLY_REAL_DATA;
const REASON = "EQUITALLY_REAL_DATA does not name the folder of real tables and reference values.";

export const needsRealData = skipUnless(folder !== undefined && existsSync(folder), REASON);

export const readRealJson = (path: string): unknown =>
  JSON.parse(readFileSync(join(folder ?? assert.fail(REASON), path), "utf8"));
