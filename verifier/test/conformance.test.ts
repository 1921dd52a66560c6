import assert from "node:assert/strict";
import { test } from "node:test";
import { times } from "../src/primitives/bytes.ts";
import { argumentsOf, cases, command } from "./cases.ts";

test("the set has valid cases, and a case for every numbered check", () => {
  assert.deepEqual(new Set(cases.map((item) => item.check)), new Set([null, ...times(38, (index) => index + 1)]));
});

for (const item of cases) {
  test(item.name, async () => {
    const { code, stdout, stderr } = await command([...argumentsOf(item), "--json"]);
    assert.equal(code, item.check === null ? 0 : 1, stderr);
    const result = JSON.parse(stdout) as Record<string, unknown>;
    assert.equal(result.verified, item.check === null);
    if (item.check === null) {
      assert.deepEqual(result.counts, item.counts);
      assert.equal("receipt" in result, item.receipt !== undefined);
      assert.equal("inclusion" in result, item.proof !== undefined);
      return;
    }
    assert.equal(result.check, item.check, stderr);
    if (item.row !== undefined) assert.equal(result.row, item.row);
    assert.match(stderr, new RegExp(`^Check ${item.check} failed${item.row === undefined ? "" : ` at row ${item.row}:`}`));
  });
}
