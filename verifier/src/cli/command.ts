import { availableParallelism } from "node:os";
import { type AuditFile, checkDemands, verifyHeader } from "../audit/header.ts";
import { verifyReceipt } from "../audit/receipt.ts";
import { CHUNK_ROWS } from "../audit/setup.ts";
import { summarise } from "../audit/summary.ts";
import { type Progress, verifyRows } from "../audit/verify.ts";
import { verifyInclusion } from "../board/inclusion.ts";
import { CheckFailure, InputError, messageOf } from "../failure.ts";
import { describeProgress, printable } from "../wording.ts";
import { thisThread } from "../work/jobs.ts";
import { Pool, type StartThread } from "../work/pool.ts";
import { withAuditFile } from "./files.ts";
import { type Options, readOptions, USAGE } from "./options.ts";
import { type Result, resultAsJson, resultAsText, toJson } from "./output.ts";

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
  /** Replaces the line that says how far the work is. An empty text clears it. */
  status(text: string): void;
}

/** Gives the exit code. */
export async function runCommand(args: string[], terminal: Terminal, startThread: StartThread): Promise<number> {
  let json = false;
  try {
    const options = await readOptions(args);
    if (options === "help") {
      terminal.out(USAGE);
      return 0;
    }
    json = options.json;
    const result = await withAuditFile(options.audit, (file) => verify(file, options, terminal, startThread));
    terminal.out(json ? resultAsJson(result) : resultAsText(result));
    return 0;
  } catch (error) {
    if (error instanceof CheckFailure) {
      terminal.error(`${error.message}\n`);
      if (json) terminal.out(toJson({ verified: false, check: error.check, row: error.row, error: error.message }));
      return 1;
    }
    const isInput = error instanceof InputError;
    terminal.error(`${isInput ? "" : "The audit could not be checked. "}${printable(messageOf(error))}\n`);
    return isInput ? 2 : 70;
  }
}

async function verify(file: AuditFile, options: Options, terminal: Terminal, startThread: StartThread): Promise<Result> {
  const header = await verifyHeader(file);
  checkDemands(header, options.signer, options.custodian);
  const receipt = options.receipt && (await verifyReceipt(file, header, thisThread, options.receipt.bytes, options.receipt.id));

  const pool = header.setup.rows > CHUNK_ROWS ? new Pool(startThread, availableParallelism()) : null;
  const show = (progress: Progress) => terminal.status(describeProgress(progress).text);
  try {
    const summary = summarise(await verifyRows(file, header, pool ?? thisThread, show));
    const inclusion = options.inclusion && verifyInclusion(summary, options.inclusion.bytes, options.inclusion.key);
    return { statement: header.statement, summary, receipt, inclusion };
  } finally {
    pool?.close();
    terminal.status("");
  }
}
