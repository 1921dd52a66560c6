// The page as a board serves it, opened by a link.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestContext } from "node:test";
import { PAGE } from "../scripts/chromium.ts";
import { choose, pageTest, verdict } from "./browser.ts";
import { command, inSet, named, readInSet } from "./cases.ts";

const { audit, proof, board_key } = named("valid/inclusion");

/** Serves the page at / and these files of the conformance set, and notes each request. */
async function serve(t: TestContext, files: Record<string, string | undefined>) {
  const requests: string[] = [];
  const server = createServer(({ method = "", url = "", headers }, response) => {
    requests.push(`${method} ${url}${headers.range ?? ""}`);
    if (url === "/") response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE));
    else if (url === "/moved") response.writeHead(302, { Location: "/a" }).end();
    else if (url in files) response.end(readInSet(files[url]));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { site: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

const digestOf = async (path: string) =>
  (JSON.parse((await command([inSet(path), "--json"])).stdout) as { digest: string }).digest;

pageTest("a link's audit and proof are verified, with a warning about trusting the site", {}, async (page, t) => {
  const { site } = await serve(t, { "/a": audit, "/p": proof, "/k": board_key });
  await page.goto(`${site}/#audit=/a&digest=${await digestOf(audit)}&proof=/p&key=/k`);
  assert.equal(await verdict(page), "verified");
  assert.match(await page.innerText("#inclusion-result"), /has published this audit[^]*key came from this same site/);
  assert.match(await page.innerText("#served"), /obtained elsewhere is the stronger check/);
  assert.ok(await page.isVisible("#served"));
});

pageTest("checking a receipt sends nothing", {}, async (page, t) => {
  const item = named("valid/receipt-two-sources");
  const { site, requests } = await serve(t, { "/a": item.audit });
  await page.goto(`${site}/#audit=/a&digest=${await digestOf(item.audit)}&receipt=1`);
  assert.equal(await page.innerText("h1"), "Check your receipt");
  await choose(page, "receipt", item.receipt);
  assert.equal(await verdict(page), "verified");
  assert.match(await page.innerText("#receipt-result"), /matches, and was counted/);
  assert.deepEqual(requests, ["GET /", "GET /a"]);
});

pageTest("a valid audit fails if it is not the one that the link names", {}, async (page, t) => {
  const { site } = await serve(t, { "/a": "valid/faas.audit" });
  await page.goto(`${site}/#audit=/a&digest=${await digestOf(audit)}`);
  assert.equal(await verdict(page), "failed");
  assert.match(await page.innerText("#result"), /but the site sent/);
});

pageTest("a link that cannot be followed is neither a pass nor a failure", {}, async (page, t) => {
  const { site } = await serve(t, { "/a": audit, "/k": board_key });
  const other = await serve(t, { "/a": audit });
  const digest = await digestOf(audit);
  for (const [link, message] of [
    ["audit=/a", /does not give the audit's digest/],
    [`audit=/absent&digest=${digest}`, /status 404/],
    [`audit=/moved&digest=${digest}`, /could not be downloaded/],
    [`audit=${other.site}/a&digest=${digest}`, /not on the site that served this page/],
    [`audit=/a&digest=${digest}&proof=/absent&key=/k`, /proof could not be downloaded/],
  ] as const) {
    await page.goto("about:blank");
    await page.goto(`${site}/#${link}`);
    assert.equal(await verdict(page), "unchecked", link);
    assert.match(await page.innerText("#result"), message);
  }
  assert.deepEqual(other.requests, []);
});
