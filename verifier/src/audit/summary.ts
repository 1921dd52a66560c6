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
    digest: header.digest,
    scheme: statement.scheme,
    algebra: statement.algebra,
    rows: statement.rows,
    signer: fingerprint(statement.signer),
    custodian: custodian && fingerprint(custodian),
    statement: { model: model.name, model_version: model.version, favourable: model.favourable, tally: statement.tally },
    attributes: population.attributes,
    counts,
    ...computeFigures(population, model.favourable, counts),
  };
}
