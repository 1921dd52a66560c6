// The conformance set, and ways to run the verifier on it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { runCommand } from "../src/cli/command.ts";
import type { StartThread } from "../src/work/pool.ts";

export interface Case {
  name: string;
  audit: string;
  signer?: string;
  custodian?: string;
  receipt?: string;
  id?: string;
  proof?: string;
  board_key?: string;
  check: number | null;
  row?: number;
  counts?: number[];
}

export const inCheckout = (...path: string[]) => join(import.meta.dirname, "../..", ...path);

export const CLI = inCheckout("verifier/dist/cli.js");

export const inSet = (path: string | undefined) => inCheckout("conformance", path ?? assert.fail("The case has no such file."));

export const readInSet = (path: string | undefined) => readFileSync(inSet(path));

/** Why a test is skipped for want of something outside the checkout. When CI=true it runs, and fails. */
export const skipUnless = (isThere: unknown, reason: string) => ({ skip: !isThere && process.env.CI !== "true" && reason });

export const { cases } = JSON.parse(readFileSync(inSet("manifest.json"), "utf8")) as { cases: Case[] };

export const findCase = (matches: (item: Case) => unknown): Case => cases.find(matches) ?? assert.fail("No case fits.");

export const named = (name: string): Case => findCase((item) => item.name === name);

export function argumentsOf(item: Case): string[] {
  const files = {
    signer: item.signer,
    custodian: item.custodian,
    receipt: item.receipt,
    proof: item.proof,
    "board-key": item.board_key,
  };
  const options = Object.entries(files).flatMap(([name, path]) => (path === undefined ? [] : [`--${name}`, inSet(path)]));
  return [inSet(item.audit), ...options, ...(item.id === undefined ? [] : [`--id=${item.id}`])];
}

export const startThread: StartThread = (onReply, onCrash) => {
  const worker = new Worker(CLI, { execArgv: [] }).on("message", onReply).on("error", (error) => onCrash(error.message));
  return { post: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
};

/** The whole command, without the cost of a new process. */
export async function command(args: string[], start = startThread) {
  const printed = { stdout: "", stderr: "" };
  const terminal = {
    out: (text: string) => (printed.stdout += text),
    error: (text: string) => (printed.stderr += text),
    status: () => undefined,
  };
  const code = await runCommand(args, terminal, start);
  return { code, ...printed };
}
