import type { JobReply } from "../work/messages.ts";
import { Pool, type StartThread } from "../work/pool.ts";

declare const WORKER_SOURCE: string;

const MOST_WORKERS = 16;
const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

const startThread: StartThread = (onReply, onCrash) => {
  const worker = new Worker(script);
  worker.addEventListener("message", (event: MessageEvent<JobReply>) => onReply(event.data));
  worker.addEventListener("error", (event) => onCrash(event.message || "the browser refused to start it."));
  return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

/** Does some work on Web Workers, which stop when it ends or when the signal says so. */
export async function withWorkers<T>(signal: AbortSignal, work: (pool: Pool) => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  const pool = new Pool(startThread, Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS));
  signal.addEventListener("abort", () => pool.close());
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
