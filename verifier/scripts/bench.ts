// Times the page on the audits that are named, or else on fresh MEPS audits of each scheme. See docs/browser-verifier.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import type { Browser } from "playwright-core";
import { at } from "../src/primitives/bytes.ts";
import { launchChromium, PAGE } from "./chromium.ts";

const RUNS = 5;

interface Timing {
  readonly state: string;
  readonly seconds: number;
  readonly longestPause: number;
}

/** Runs in the page, from the choice of a file to the verdict. A pause is the gap between two ticks of a 10 ms timer. */
const STOPWATCH = `void (window.timing = new Promise((resolve) => addEventListener("change", () => {
  const start = performance.now();
  let last = start, longestPause = 0;
  setInterval(() => {
    const now = performance.now(), { state } = document.getElementById("result").dataset;
    longestPause = Math.max(longestPause, now - last);
    last = now;
    if (state !== "running") resolve({ state, seconds: (now - start) / 1000, longestPause });
  }, 10);
}, { capture: true })))`;

async function time(browser: Browser, audit: string): Promise<Timing> {
  const page = await browser.newPage({ offline: true });
  await page.goto(PAGE.href);
  await page.evaluate(STOPWATCH);
  await page.setInputFiles("#audit-file", audit);
  const timing = await page.evaluate<Timing>("timing");
  await page.close();
  if (timing.state !== "verified") throw new Error(`${audit} did not verify.`);
  return timing;
}

function makeMepsAudits(folder: string): string[] {
  const data = process.env.EQUITALLY_REAL_DATA;
  if (data === undefined) throw new Error("Name some audit files, or set EQUITALLY_REAL_DATA.");
  const tool = ["run", "--project", join(import.meta.dirname, "../../src/Equitally.Cli"), "-c", "Release", "--"];
  const rules = ["--where", "split=test", "--group", "RACE", "--label", "UTILIZATION", "--prediction", "prediction"];
  return ["faas", "compact"].map((scheme) => {
    const audit = join(folder, `meps-${scheme}.audit`);
    const args = [...tool, "audit", fromCaller(data, "tables/meps19_scored.csv"), ...rules, "--scheme", scheme, "--out", audit];
    execFileSync("dotnet", args, { env: { ...process.env, EQUITALLY_HOME: folder }, encoding: "utf8", stdio: "pipe" });
    return audit;
  });
}

/** npm runs a script in the package's folder, wherever it was called from. */
const fromCaller = (...path: string[]) => resolve(process.env.INIT_CWD ?? ".", ...path);

async function report(browser: Browser, audit: string): Promise<void> {
  const load = at(loadavg(), 0);
  const timings: Timing[] = [];
  while (timings.length < RUNS) timings.push(await time(browser, audit));
  const seconds = timings.map((timing) => timing.seconds).sort((left, right) => left - right);
  const ranked = (rank: number) => at(seconds, rank).toFixed(2);
  const pause = Math.max(...timings.map((timing) => timing.longestPause));
  console.log(
    `${basename(audit)}, ${statSync(audit).size} bytes: median ${ranked(RUNS >> 1)} s (${ranked(0)} to ${ranked(RUNS - 1)}),`,
    `longest pause ${pause.toFixed(0)} ms, load average before ${load.toFixed(1)}`,
  );
}

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "equitally-bench-"));
try {
  const named = process.argv.slice(2).map((path) => fromCaller(path));
  const audits = named.length > 0 ? named : makeMepsAudits(folder);
  console.log(`Chromium ${browser.version()}, ${availableParallelism()} cores of ${at(cpus(), 0).model}, ${RUNS} runs each`);
  for (const audit of audits) await report(browser, audit);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
