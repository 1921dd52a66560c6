// A board links here with #audit=<path>&digest=<hex>, and perhaps &receipt=1 and &proof=<path>&key=<path>.
import { InputError } from "../failure.ts";
import type { Input } from "./task.ts";

export interface Link {
  readonly audit: Input;
  readonly digest: string;
  readonly leadsWithReceipt: boolean;
  readonly inclusion: { readonly proof: Input; readonly key: Input } | null;
}

/** Null if the address holds no link. */
export function readLink(address: URL): Link | null {
  const parts = new URLSearchParams(address.hash.slice(1));
  const [audit, digest, proof, key] = [parts.get("audit"), parts.get("digest"), parts.get("proof"), parts.get("key")];
  if (audit === null) return null;
  if (digest === null || !/^[0-9a-f]{64}$/.test(digest))
    throw new InputError("The link does not give the audit's digest as 64 hex digits.");
  if ((proof === null) !== (key === null)) throw new InputError("The link must name both a proof and a board's key, or neither.");
  return {
    audit: served(address, audit, "audit"),
    digest,
    leadsWithReceipt: parts.get("receipt") === "1",
    inclusion:
      proof === null || key === null
        ? null
        : { proof: served(address, proof, "proof"), key: served(address, key, "board's key") },
  };
}

function served(address: URL, path: string, what: string): Input {
  const url = resolve(path, address);
  if (url?.origin !== address.origin || !/^https?:$/.test(url.protocol)) {
    throw new InputError(`The link's ${what} is not on the site that served this page. Download it, and choose the file here.`);
  }
  return {
    name: `The ${what} from ${url.host}`,
    isServed: true,
    load: (signal, onBytes) => download(url, what, signal, onBytes),
  };
}

// The whole file is fetched, and the browser keeps a large one on disk. Asking for a range would tell the board whose row is being opened.
async function download(
  url: URL,
  what: string,
  signal: AbortSignal,
  onBytes?: (done: number, total: number) => void,
): Promise<Blob> {
  const broken = (): never => {
    throw new InputError(`The ${what} could not be downloaded.`);
  };
  const response = await fetch(url, { mode: "same-origin", redirect: "error", signal }).catch(broken);
  if (!response.ok)
    throw new InputError(`The ${what} could not be downloaded: the site answered with status ${response.status}.`);
  const total = Number(response.headers.get("Content-Length"));
  let done = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      onBytes?.((done += piece.length), total);
      stream.enqueue(piece);
    },
  });
  return new Response(response.body?.pipeThrough(counter)).blob().catch(broken);
}

function resolve(path: string, address: URL): URL | null {
  try {
    return new URL(path, address);
  } catch {
    return null;
  }
}
