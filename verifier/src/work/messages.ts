import { CheckFailure, messageOf } from "../failure.ts";
import { doJob, type JobInput, type JobName } from "./jobs.ts";

export interface JobRequest {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
}

/** An error loses its class on the way between threads, so each outcome has a form of its own. */
export type JobReply =
  | { readonly kind: "progress"; readonly share: number }
  | { readonly kind: "done"; readonly output: unknown }
  | { readonly kind: "failed"; readonly check: number; readonly reason: string; readonly row: number | null }
  | { readonly kind: "broken"; readonly message: string };

/** What a worker does with each message. */
export function answer({ name, input }: JobRequest, reply: (message: JobReply) => void): void {
  try {
    reply({ kind: "done", output: doJob(name, input, (share) => reply({ kind: "progress", share })) });
  } catch (error) {
    if (error instanceof CheckFailure) reply({ kind: "failed", check: error.check, reason: error.reason, row: error.row });
    else reply({ kind: "broken", message: messageOf(error) });
  }
}
