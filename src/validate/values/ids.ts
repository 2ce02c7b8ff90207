/** Validation Root Valid (ID/IDREF), §3.3.4.5. Only references that point forward are kept. */
import { detach, mapKey, quote, showPosition, TextMap, type SourceLocation } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { NodeAddress } from "../report/address.js";
import { nearMiss } from "./near-miss.js";
import type { ValueSite } from "./site.js";
import { InvalidKeys } from "./unchecked.js";

interface Binding extends SourceLocation {
  /** The serial number of the element that the ID identifies. */
  readonly owner: number;
}

interface Reference {
  readonly id: string;
  readonly address: NodeAddress;
  readonly declaration: SourceLocation | undefined;
}

export class IdTable {
  readonly invalidKeys = new InvalidKeys();
  private readonly bindings = new TextMap<Binding>();
  private readonly forward: Reference[] = [];

  constructor(private readonly assessment: Assessment) {}

  declare(id: string, site: ValueSite): void {
    const { frame, owner } = site;
    const { idsBindToOwner } = this.assessment.dialect;
    if (idsBindToOwner && owner.depth === 0) {
      // It binds nothing, so it is as good as a reference: in error unless an attribute declares the same ID.
      this.refer(id, site);
      return;
    }
    const start = { owner: owner.serial, line: frame.line, column: frame.column };
    const first = this.bindings.add(
      mapKey(detach(id)),
      frame.file === undefined ? start : { ...start, file: frame.file },
    );
    if (first !== undefined && (!idsBindToOwner || first.owner !== owner.serial)) {
      this.assessment.noteDuplicate(this, frame);
      this.assessment.reportAt(site.address(), {
        code: "cvc-id.2",
        message: `${site.subject()}: the ID ${quote(id)} is already used by the element at ${showPosition(first, frame)}.`,
        hint: "An ID must be unique in the whole document. Change one of the two.",
        declaration: site.declaration,
      });
    }
  }

  refer(id: string, site: ValueSite): void {
    if (!this.bindings.has(mapKey(id)))
      this.forward.push({ id: detach(id), address: site.address(), declaration: site.declaration });
  }

  checkReferences(): void {
    const { assessment, bindings } = this;
    for (const { id, address, declaration } of this.forward) {
      if (bindings.has(mapKey(id)) || assessment.unchecked.has(id) || this.invalidKeys.excuses(id)) continue;
      if (assessment.overwrittenKeys?.isCovered(id)) continue;
      const meant = nearMiss(id, bindings);
      const diagnostic = assessment.reportReference(address, {
        code: "cvc-id.1",
        message: `${address.subject()} refers to the ID ${quote(id)}, which no element of the document has.`,
        hint:
          meant === undefined
            ? "Give that ID to the element that is meant, or refer to one that exists."
            : `Did you mean ${quote(meant)}, the ID at ${showPosition(bindings.get(meant)!, address)}?`,
        declaration,
      });
      if (meant === undefined) assessment.overwrittenKeys?.linkToDuplicate(this, id, diagnostic, address);
    }
  }
}
