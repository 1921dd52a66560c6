import { fingerprint } from "../primitives/keys.ts";
import { computeFigures } from "./figures.ts";
import { independentCustodian } from "./header.ts";
import type { VerifiedAudit } from "./verify.ts";

export type Summary = ReturnType<typeof summarise>;

/** What `--json` prints of a valid audit, and what a board's entry is compared with. */
export function summarise({ header, counts }: VerifiedAudit) {
  const { statement } = header;
  const { model, population } = statement;
  const custodian = independentCustodian(statement);
  return {
    verified: true,
    audit: header.digest,
    scheme: statement.scheme,
    algebra: statement.algebra,
    tally: statement.tally,
    rows: statement.rows,
    signer: fingerprint(statement.signer),
    custodian: custodian && fingerprint(custodian),
    model: model.name,
    model_version: model.version,
    favourable: model.favourable,
    attributes: population.attributes,
    counts,
    ...computeFigures(population, model.favourable, counts),
  };
}
