// The entry point of the script in dist/verifier.html.
import { messageOf } from "../failure.ts";
import { Checks } from "./checks.ts";
import { byId } from "./dom.ts";
import { readLink } from "./link.ts";
import { drawProgress, drawResult } from "./result.ts";
import { connectSlots, drawSlots } from "./slots.ts";

const checks: Checks = new Checks({
  changed() {
    drawSlots(checks);
    drawResult(checks);
  },
  progressed: drawProgress,
});

function followLink(): void {
  try {
    const link = readLink(new URL(location.href));
    if (link === null) return;
    byId("served", HTMLElement).hidden = false;
    if (link.leadsWithReceipt) leadWithReceipt();
    checks.set("audit", link.audit, link.digest);
    if (link.inclusion) {
      checks.set("board-key", link.inclusion.key);
      checks.set("proof", link.inclusion.proof);
    }
  } catch (error) {
    checks.set("audit", null);
    checks.audit.stop({ state: "unchecked", message: messageOf(error) });
  }
}

function leadWithReceipt(): void {
  document.title = "Check your receipt · Equitally";
  byId("title", HTMLElement).textContent = "Check your receipt";
  byId("lede", HTMLElement).textContent =
    "Choose the receipt that you were given, and see what this audit counted for you. It never leaves this browser.";
  byId("audit-slot", HTMLElement).before(byId("receipt-fields", HTMLElement));
  byId("audit-result", HTMLElement).before(byId("receipt-result", HTMLElement));
  byId("receipt-optional", HTMLElement).hidden = true;
  document.body.classList.add("receipt-first");
}

connectSlots(checks);
byId("cancel", HTMLElement).addEventListener("click", () => {
  checks.cancel();
  byId("again", HTMLElement).focus();
});
byId("again", HTMLElement).addEventListener("click", () => {
  checks.restart();
  byId("cancel", HTMLElement).focus();
});
// In the narrow layout the result is below the files, where it could go unseen.
for (const event of ["change", "drop"]) {
  addEventListener(event, () => {
    if (checks.inputs.has("audit") && matchMedia("(max-width: 52rem)").matches) byId("result", HTMLElement).scrollIntoView();
  });
}
// A new link starts from a clean page, so that no result of the old one stays on show.
addEventListener("hashchange", () => location.reload());
drawSlots(checks);
followLink();
