import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { LONGEST_RECEIPT } from "../audit/receipt.ts";
import { type BoardKey, looksLikeBoardKey, parseBoardKey } from "../board/key.ts";
import { LONGEST_PROOF } from "../board/proof.ts";
import { InputError, messageOf } from "../failure.ts";
import { fingerprintOfPem } from "../primitives/keys.ts";
import { readKeyFile, readSmallFile } from "./files.ts";

export const USAGE = `Verifies an Equitally audit.

Usage: node cli.js AUDIT [options]

  --json                    Print the result as JSON.
  --signer KEY.pub          Demand that this key signed the audit. Its fingerprint will do too.
  --custodian KEY.pub       Demand that this key is an independent custodian's. Likewise.
  --receipt FILE            Also check a person's receipt.
  --id ID                   Demand that the receipt is for this id.
  --proof FILE              Also check a board's proof of inclusion. Needs --board-key.
  --board-key FILE_OR_TEXT  The board's key, name+id+key, or a file that holds it.
  -h, --help                Print this.

Exit codes: 0 verified; 1 a check failed; 2 bad usage or input; 70 a fault, so no verdict.
`;

export interface Options {
  readonly audit: string;
  readonly json: boolean;
  /** A fingerprint, as is the custodian. */
  readonly signer: string | null;
  readonly custodian: string | null;
  readonly receipt: { readonly bytes: Uint8Array; readonly id: string | null } | null;
  readonly inclusion: { readonly bytes: Uint8Array; readonly key: BoardKey } | null;
}

const TEXT = { type: "string" } as const;
const FLAGS = {
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  signer: TEXT,
  custodian: TEXT,
  receipt: TEXT,
  id: TEXT,
  proof: TEXT,
  "board-key": TEXT,
} as const;

const misuse = (message: string) => new InputError(`${message} See --help.`);

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true, tokens: true });
  } catch (error) {
    throw misuse(`${messageOf(error).split(/\.\s|\.$/)[0] ?? ""}.`);
  }
}

/** Reads every small file now, so that a slip in a path is found before the long work. */
export async function readOptions(args: string[]): Promise<Options | "help"> {
  const { values, positionals, tokens } = parse(args);
  if (values.help) return "help";
  // Keeping only the last of two would silently drop a demand.
  const names = tokens.flatMap((token) => (token.kind === "option" ? [token.name] : []));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw misuse(`--${repeated} is given twice.`);
  const [audit, ...others] = positionals;
  if (audit === undefined || others.length > 0) throw misuse("Name one audit file.");
  const { receipt, id, proof, "board-key": boardKey } = values;
  if (id !== undefined && receipt === undefined) throw misuse("--id needs --receipt.");
  if ((proof === undefined) !== (boardKey === undefined)) throw misuse("--proof and --board-key need each other.");
  return {
    audit,
    json: values.json ?? false,
    signer: await readFingerprint(values.signer),
    custodian: await readFingerprint(values.custodian),
    receipt: receipt === undefined ? null : { bytes: await readSmallFile(receipt, LONGEST_RECEIPT), id: id ?? null },
    inclusion:
      proof === undefined || boardKey === undefined
        ? null
        : { bytes: await readSmallFile(proof, LONGEST_PROOF), key: await readBoardKey(boardKey) },
  };
}

async function readFingerprint(fileOrText: string | undefined): Promise<string | null> {
  if (fileOrText === undefined) return null;
  if (/^[0-9a-f]{64}$/i.test(fileOrText)) return fileOrText.toLowerCase();
  return fingerprintOfPem(await readKeyFile(fileOrText), fileOrText);
}

async function readBoardKey(fileOrText: string): Promise<BoardKey> {
  const isText = looksLikeBoardKey(fileOrText) || (fileOrText.includes("+") && !existsSync(fileOrText));
  return parseBoardKey(isText ? fileOrText : await readKeyFile(fileOrText));
}
