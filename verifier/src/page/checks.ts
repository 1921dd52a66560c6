// What the page checks, and what waits for what. The rows are verified once, however many receipts or keys are then tried.
import { type AuditFile, checkDemands, type Header, verifyHeader } from "../audit/header.ts";
import { LONGEST_RECEIPT, type OpenedRow, verifyReceipt } from "../audit/receipt.ts";
import type { Statement } from "../audit/statement.ts";
import { summarise, type Summary } from "../audit/summary.ts";
import { verifyRows } from "../audit/verify.ts";
import { type Inclusion, verifyInclusion } from "../board/inclusion.ts";
import { parseBoardKey } from "../board/key.ts";
import { LONGEST_PROOF } from "../board/proof.ts";
import { InputError } from "../failure.ts";
import { LONGEST_KEY_FILE, fingerprintOfPem } from "../primitives/keys.ts";
import { describeProgress } from "../wording.ts";
import { type Input, readBlob, Task, WrongAudit } from "./task.ts";
import { withWorkers } from "./threads.ts";

export const SLOTS = ["audit", "receipt", "proof", "board-key", "signer", "custodian"] as const;
export type Slot = (typeof SLOTS)[number];

export interface ValidAudit {
  readonly statement: Statement;
  readonly summary: Summary;
}

export interface ValidReceipt {
  readonly statement: Statement;
  readonly opened: OpenedRow;
}

export interface ValidInclusion extends Inclusion {
  readonly isKeyServed: boolean;
}

export interface Listener {
  changed(): void;
  /** `share` is null where the end is not known. */
  progressed(text: string, share: number | null): void;
}

interface Run {
  readonly opened: Promise<{ file: AuditFile; header: Header }>;
  readonly valid: Promise<ValidAudit>;
}

export class Checks {
  readonly inputs = new Map<Slot, Input>();
  readonly audit: Task<ValidAudit>;
  readonly receipt: Task<ValidReceipt>;
  readonly inclusion: Task<ValidInclusion>;
  /** Its value names the roles whose keys matched. */
  readonly keys: Task<string[]>;
  private demandedDigest: string | null = null;
  private demandedId: string | null = null;
  private run: Run | null = null;

  constructor(private readonly listener: Listener) {
    const changed = () => listener.changed();
    this.audit = new Task(changed);
    this.receipt = new Task(changed);
    this.inclusion = new Task(changed);
    this.keys = new Task(changed);
  }

  get tasks() {
    return [this.audit, this.receipt, this.inclusion, this.keys];
  }

  /** `digest` is the one that a link demands of its audit. */
  set(slot: Slot, input: Input | null, digest: string | null = null): void {
    if (input) this.inputs.set(slot, input);
    else this.inputs.delete(slot);
    if (slot === "audit") {
      this.demandedDigest = digest;
      // A link's proof is of the link's audit, and would only fail with another.
      for (const other of ["proof", "board-key"] as const) if (this.inputs.get(other)?.isServed) this.inputs.delete(other);
      this.restart();
    } else if (slot === "receipt") this.startReceipt();
    else if (slot === "proof" || slot === "board-key") this.startInclusion();
    else this.startKeys();
  }

  demandId(id: string | null): void {
    this.demandedId = id;
    this.startReceipt();
  }

  cancel(): void {
    for (const task of this.tasks) task.cancel();
  }

  restart(): void {
    this.startAudit();
    this.startReceipt();
    this.startInclusion();
    this.startKeys();
  }

  private startAudit(): void {
    const input = this.inputs.get("audit");
    this.run = null;
    if (!input) {
      this.audit.stop({ state: "idle" });
      return;
    }
    let opened!: Run["opened"];
    const valid = this.audit.start(async (signal) => {
      const report = (text: string, share: number | null) => {
        if (!signal.aborted) this.listener.progressed(text, share);
      };
      opened = open(input, this.demandedDigest, signal, report);
      const { file, header } = await opened;
      const audit = await withWorkers(signal, (pool) =>
        verifyRows(file, header, pool, (progress) => {
          const { text, share } = describeProgress(progress);
          report(text, share);
        }),
      );
      return { statement: header.statement, summary: summarise(audit) };
    });
    this.run = { opened, valid };
  }

  private startReceipt(): void {
    const { run, demandedId } = this;
    const input = this.inputs.get("receipt");
    if (!run || !input) {
      this.receipt.stop({ state: "idle" });
      return;
    }
    void this.receipt.start(async (signal) => {
      const { file, header } = await run.opened.catch(needsAudit);
      const json = await readSmall(input, LONGEST_RECEIPT, signal);
      const opened = await withWorkers(signal, (pool) => verifyReceipt(file, header, pool, json, demandedId));
      return { statement: header.statement, opened };
    });
  }

  private startInclusion(): void {
    const { run } = this;
    const [proof, key] = [this.inputs.get("proof"), this.inputs.get("board-key")];
    if (!run || (!proof && !key)) {
      this.inclusion.stop({ state: "idle" });
      return;
    }
    void this.inclusion.start(async (signal) => {
      if (!proof || !key) throw new InputError(proof ? "Choose the board's key too." : "Choose the board's proof too.");
      const boardKey = parseBoardKey(await readText(key, signal));
      const bytes = await readSmall(proof, LONGEST_PROOF, signal);
      const { summary } = await run.valid.catch(needsAudit);
      return { ...verifyInclusion(summary, bytes, boardKey), isKeyServed: key.isServed };
    });
  }

  private startKeys(): void {
    const { run } = this;
    const [signer, custodian] = [this.inputs.get("signer"), this.inputs.get("custodian")];
    if (!run || (!signer && !custodian)) {
      this.keys.stop({ state: "idle" });
      return;
    }
    void this.keys.start(async (signal) => {
      const read = async (input: Input | undefined) =>
        input ? fingerprintOfPem(await readText(input, signal), input.name) : null;
      const { header } = await run.opened.catch(needsAudit);
      checkDemands(header, await read(signer), await read(custodian));
      return [...(signer ? ["signer"] : []), ...(custodian ? ["custodian"] : [])];
    });
  }
}

async function open(input: Input, digest: string | null, signal: AbortSignal, report: Listener["progressed"]): Run["opened"] {
  report("Opening the audit", null);
  const blob = await input.load(signal, (done, total) => {
    report(`Downloaded ${(done / 1e6).toFixed(1)} MB`, done <= total ? done / total : null);
  });
  const file: AuditFile = { size: blob.size, read: (offset, length) => readBlob(blob, offset, length) };
  const header = await verifyHeader(file);
  if (digest !== null && header.digest !== digest) {
    throw new WrongAudit(`The link names the audit ${digest}, but the site sent ${header.digest}.`);
  }
  return { file, header };
}

function needsAudit(): never {
  throw new InputError("This needs an audit that has been verified.");
}

/** One byte past the limit is enough to show that the file is too long. */
const readSmall = async (input: Input, limit: number, signal: AbortSignal) => readBlob(await input.load(signal), 0, limit + 1);

const readText = async (input: Input, signal: AbortSignal) =>
  new TextDecoder().decode(await readSmall(input, LONGEST_KEY_FILE, signal));
