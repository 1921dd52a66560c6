// Choosing and dropping files.
import { MAGIC } from "../audit/header.ts";
import { looksLikeBoardKey } from "../board/key.ts";
import { PROOF_HEADING } from "../board/proof.ts";
import { type Checks, type Slot, SLOTS } from "./checks.ts";
import { byId, fill, quoted } from "./dom.ts";
import { chosen } from "./task.ts";

export function connectSlots(checks: Checks): void {
  for (const slot of SLOTS) {
    const input = byId(`${slot}-file`, HTMLInputElement);
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (file) checks.set(slot, chosen(file));
      input.value = ""; // Choosing the same file again, perhaps changed, must check it again.
    });
    byId(`${slot}-remove`, HTMLButtonElement).addEventListener("click", () => {
      checks.set(slot, null);
      input.focus();
    });
  }
  const id = byId("id", HTMLInputElement);
  const demandId = () => checks.demandId(id.value === "" ? null : id.value);
  id.addEventListener("change", demandId);

  addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    document.body.classList.remove("dragging");
    if (files.length === 0) return;
    event.preventDefault();
    const under = event.target instanceof Element ? event.target.closest(".slot")?.id : undefined;
    void drop(
      checks,
      files,
      SLOTS.find((slot) => under === `${slot}-slot`),
    );
  });
}

export function drawSlots({ inputs }: Checks): void {
  for (const slot of SLOTS) {
    const input = inputs.get(slot);
    const element = byId(`${slot}-slot`, HTMLElement);
    const details = element.closest("details");
    if (details && input && !input.isServed && !element.classList.contains("filled")) details.open = true;
    element.classList.toggle("filled", input !== undefined);
    fill(byId(`${slot}-name`, HTMLElement), [input ? quoted(input.name) : "Choose or drop a file"]);
    byId(`${slot}-remove`, HTMLElement).hidden = input === undefined;
  }
}

/** A file goes where its first bytes say, and otherwise to the slot that it was dropped on. */
async function drop(checks: Checks, files: readonly File[], under: Slot | undefined): Promise<void> {
  for (const file of files) {
    const start = await file
      .slice(0, 1024)
      .text()
      .catch(() => "");
    checks.set(recognise(start, under) ?? under ?? "audit", chosen(file));
  }
}

function recognise(start: string, under: Slot | undefined): Slot | null {
  if (start.startsWith(MAGIC)) return "audit";
  if (start.startsWith(PROOF_HEADING)) return "proof";
  if (start.trimStart().startsWith("{")) return "receipt";
  if (start.startsWith("-----BEGIN ")) return under === "custodian" ? under : "signer";
  return looksLikeBoardKey(start) ? "board-key" : null;
}
