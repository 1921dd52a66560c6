// The page as a file, with the network off.
import assert from "node:assert/strict";
import type { Page, Worker } from "playwright-core";
import { PAGE } from "../scripts/chromium.ts";
import { at, times } from "../src/primitives/bytes.ts";
import { choose, pageTest, verdict } from "./browser.ts";
import { findCase, named, readInSet } from "./cases.ts";

function offlineTest(name: string, run: (page: Page) => Promise<void>, width = 1280): void {
  pageTest(name, { offline: true, viewport: { width, height: 800 } }, async (page) => {
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(PAGE.href);
    await run(page);
    assert.deepEqual(
      requests.filter((url) => !/^(blob|data):/.test(url)),
      [PAGE.href],
    );
  });
}

/** Workers hear nothing until the page's `release()` is called, so that a test need not race them. */
const HOLD_WORKERS = `{
  const post = Worker.prototype.postMessage, held = [];
  Worker.prototype.postMessage = function (message) { held.push([this, message]); };
  window.release = () => {
    Worker.prototype.postMessage = post;
    for (const [worker, message] of held) worker.postMessage(message);
  };
}`;

offlineTest("a valid audit shows its figures and what they do not prove", async (page) => {
  await choose(page, "audit", "valid/faas.audit");
  assert.equal(await verdict(page), "verified");
  assert.match(await page.innerText(".headline"), /most often to a \(37\.5% of 8\) and least often to b \(0\.0% of 5\)/);
  assert.deepEqual(await page.locator("tbody tr").first().locator("td").allInnerTexts(), [
    "8",
    "37.5%",
    "1.0000",
    "50.0%",
    "33.3%",
  ]);
  assert.match(await page.innerText(".claims"), /could have invented rows/);
});

offlineTest("each kind of audit verifies", async (page) => {
  for (const name of ["faas-search", "faas-modp3072-search", "compact-modp3072", "compact-only-unknown-rows", "two-sources"]) {
    await choose(page, "audit", `valid/${name}.audit`);
    assert.equal(await verdict(page), "verified", name);
  }
  assert.match(await page.innerText("#report"), /Owner's rule: prediction[^]*Custodian's key/);
});

offlineTest("one changed bit fails, names its row, and takes the earlier figures away", async (page) => {
  await choose(page, "audit", "valid/compact.audit");
  assert.equal(await verdict(page), "verified");
  const buffer = readInSet("valid/compact.audit");
  buffer[buffer.length - 32] = at(buffer, buffer.length - 32) ^ 1;
  await page.setInputFiles("#audit-file", { name: "changed.audit", mimeType: "application/octet-stream", buffer });
  assert.equal(await verdict(page), "failed 21");
  assert.match(await page.innerText("#result"), /This audit does not verify\s+Check 21 failed at row 39/);
  assert.equal(await page.textContent("#report"), "");
});

offlineTest("the page names the same check as the conformance set, for a case of each", async (page) => {
  for (const item of times(38, (index) => findCase(({ check, id }) => check === index + 1 && id === undefined))) {
    const { audit, receipt, proof, board_key, signer, custodian } = item;
    const files = Object.entries({ receipt, proof, "board-key": board_key, signer, custodian, audit }).filter(([, path]) => path);
    for (const [slot, path] of files) await choose(page, slot, path);
    assert.equal(await verdict(page), `failed ${String(item.check)}`, item.name);
    for (const [slot] of files) await page.dispatchEvent(`#${slot}-remove`, "click");
  }
});

offlineTest("a dropped receipt and audit show the row, but not for another id", async (page) => {
  const { receipt, audit } = named("valid/receipt-two-sources");
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const bytes of files) transfer.items.add(new File([Uint8Array.from(bytes)], "download"));
      return transfer;
    },
    [[...readInSet(receipt)], [...readInSet(audit)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  assert.equal(await verdict(page), "verified");
  const { id, row, cell } = JSON.parse(String(readInSet(receipt))) as { id: string; row: number; cell: number };
  const shown = await page.innerText("#receipt-result");
  assert.match(
    shown,
    new RegExp(`was counted[^]*Id\\s+${id}\\s[^]*Prediction\\s+${cell & 1}[^]*label\\)\\s+${(cell >> 1) & 1}\\s+Row\\s+${row}`),
  );
  await page.fill("#id", "someone else");
  await page.press("#id", "Enter");
  assert.equal(await verdict(page), "failed 32");
});

offlineTest("a receipt is not called counted when another chunk is false", async (page) => {
  const { receipt, audit } = named("valid/receipt-compact-last-row");
  const buffer = readInSet(audit);
  buffer[5000] = at(buffer, 5000) ^ 1;
  await choose(page, "receipt", receipt);
  await page.setInputFiles("#audit-file", { name: "changed.audit", mimeType: "application/octet-stream", buffer });
  assert.match(await verdict(page), /^failed/);
  assert.match(
    await page.innerText("#receipt-result"),
    /^Your receipt matches its row[^]*nothing shows that this row was counted/,
  );
});

offlineTest("cancelling stops the workers and gives no verdict, and the check can start again", async (page) => {
  await page.evaluate(HOLD_WORKERS);
  const started = page.waitForEvent("worker");
  await choose(page, "audit", "valid/compact-five-chunks.audit");
  const worker: Worker = await started;
  const stopped = new Promise((resolve) => worker.on("close", resolve));
  assert.match(await page.innerText("#progress-text"), /^Checked 0 of 1,0\d\d rows$/);
  await page.click("#cancel");
  await stopped;
  await page.evaluate("release()");
  assert.equal(await verdict(page), "cancelled");
  assert.ok(await page.isHidden("#report"));
  await page.click("#again");
  assert.equal(await verdict(page), "verified");
});

offlineTest("an audit that was replaced in mid-check lends its verdict to no other", async (page) => {
  await page.evaluate(HOLD_WORKERS);
  await Promise.all([page.waitForEvent("worker"), choose(page, "audit", "valid/compact.audit")]);
  await choose(page, "audit", "invalid/07-altered.audit");
  assert.equal(await verdict(page), "failed 7");
  await page.evaluate("release()");
  await choose(page, "signer", named("valid/demanded-signer").signer);
  assert.equal(await verdict(page), "failed 7");
  assert.equal(await page.getAttribute("#keys-result", "data-state"), "unchecked");
});

// Shares of one run, not times: a profile of the page's own thread must show it mostly idle.
offlineTest("the page's thread stays free while progress rises", async (page) => {
  await page.evaluate(`window.shown = [];
    new MutationObserver(([{ target }]) => shown.push(target.textContent)).observe(document.getElementById("progress-text"), { childList: true })`);
  const session = await page.context().newCDPSession(page);
  await session.send("Profiler.enable");
  await session.send("Profiler.start");
  await choose(page, "audit", "valid/faas-three-chunks.audit");
  assert.equal(await verdict(page), "verified");
  const { nodes } = (await session.send("Profiler.stop")).profile;
  const samples = (some: typeof nodes) => some.reduce((sum, node) => sum + (node.hitCount ?? 0), 0);
  const own = nodes.filter((node) => node.callFrame.url === PAGE.href);
  assert.ok(own.length > 0 && samples(own) < samples(nodes) / 3);
  assert.ok(!nodes.some((node) => /^(decodeRows|combine)$/.test(node.callFrame.functionName)));
  assert.ok((await page.evaluate<string[]>("shown")).includes("Checked 0 of 515 rows"));
  assert.ok((await page.evaluate<string[]>("shown")).some((text) => /^Checked [1-9]\d* of 515 rows$/.test(text)));
});

offlineTest("a browser without workers is told that nothing was checked", async (page) => {
  await page.evaluate("delete window.Worker");
  await choose(page, "audit", "valid/faas.audit");
  assert.equal(await verdict(page), "unchecked");
  assert.match(await page.innerText("#result"), /neither a pass nor a failure/);
});

offlineTest("hostile text stays text", async (page) => {
  const name = "<img src=x onerror=alert(1)>.audit";
  const buffer = readInSet("valid/compact-awkward-text.audit");
  await page.setInputFiles("#audit-file", { name, mimeType: "text/html", buffer });
  assert.equal(await verdict(page), "verified");
  const shown = await page.innerText("main");
  for (const text of [name, "<script>alert(1)</script>", "y=<b>", "\\u202eright to left"]) assert.ok(shown.includes(text), text);
  assert.equal(await page.locator("main :is(script, img, b)").count(), 0);
});

offlineTest(
  "nothing runs off the side of a phone",
  async (page) => {
    for (const name of ["compact-fields-at-their-limits", "compact-awkward-text"]) {
      await choose(page, "audit", `valid/${name}.audit`);
      assert.equal(await verdict(page), "verified");
      const overflows = await page.$$eval("html, .table", (boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
      assert.deepEqual(overflows, [0, 0, 0], name);
    }
  },
  360,
);
