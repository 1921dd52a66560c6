import { CheckFailure, InputError, messageOf } from "../failure.ts";

/** A file that the person chose, or that a link names. */
export interface Input {
  readonly name: string;
  readonly isServed: boolean;
  load(signal: AbortSignal, onBytes?: (done: number, total: number) => void): Promise<Blob>;
}

export const chosen = (file: File): Input => ({ name: file.name, isServed: false, load: () => Promise.resolve(file) });

export async function readBlob(blob: Blob, offset: number, length: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
  } catch {
    throw new InputError("The file could not be read. If it was moved or changed, choose it again.");
  }
}

/** The file is an audit, but not the one that the link names. No numbered check covers this. */
export class WrongAudit extends Error {}

export type Finding<T> =
  | { readonly state: "idle" | "running" | "cancelled" }
  | { readonly state: "verified"; readonly value: T }
  | { readonly state: "failed"; readonly message: string; readonly check: number | null }
  | { readonly state: "unchecked"; readonly message: string };

/** One thing that the page checks. Starting it again abandons the earlier run, whose result is then never shown. */
export class Task<T> {
  finding: Finding<T> = { state: "idle" };
  private controller = new AbortController();

  constructor(private readonly onChange: () => void) {}

  start(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.stop({ state: "running" });
    this.controller = new AbortController();
    const { signal } = this.controller;
    const settle = (finding: Finding<T>) => {
      if (!signal.aborted) this.stop(finding);
    };
    const result = work(signal);
    result.then(
      (value) => settle({ state: "verified", value }),
      (error: unknown) => settle(findingOf(error)),
    );
    return result;
  }

  cancel(): void {
    if (this.finding.state === "running") this.stop({ state: "cancelled" });
  }

  stop(finding: Finding<T>): void {
    this.controller.abort();
    this.finding = finding;
    this.onChange();
  }
}

function findingOf(error: unknown): Finding<never> {
  if (error instanceof CheckFailure) return { state: "failed", message: error.message, check: error.check };
  if (error instanceof WrongAudit) return { state: "failed", message: error.message, check: null };
  return { state: "unchecked", message: messageOf(error) };
}
