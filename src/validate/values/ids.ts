/** Validation Root Valid (ID/IDREF), §3.3.4.5. Only references that point forward are kept. */
import { detach, mapKey, quote, type Position, type SourceLocation } from "../../support/index.js";
import type { Episode } from "../episode.js";
import { showPosition } from "../report/names.js";
import type { Place } from "../report/place.js";
import { nearMiss } from "./near-miss.js";
import type { ValueSite } from "./site.js";
import { SpoiledKeys } from "./unchecked.js";

interface Binding extends Position {
  /** The serial number of the element that the ID identifies. */
  readonly owner: number;
}

interface Reference {
  readonly id: string;
  readonly place: Place;
  readonly declaration: SourceLocation | undefined;
}

export class IdTable {
  readonly spoiled = new SpoiledKeys();
  private readonly bindings = new Map<string, Binding>();
  private readonly forward: Reference[] = [];

  constructor(private readonly episode: Episode) {}

  declare(id: string, site: ValueSite): void {
    const { frame, owner } = site;
    const { idsBindToOwner } = this.episode.dialect;
    const first = this.bindings.get(mapKey(id));
    if (idsBindToOwner && owner.depth === 0) {
      // It binds nothing, so it is as good as a reference: in error unless an attribute declares the same ID.
      this.refer(id, site);
    } else if (first === undefined) {
      this.bindings.set(mapKey(detach(id)), { owner: owner.serial, line: frame.line, column: frame.column });
    } else if (!idsBindToOwner || first.owner !== owner.serial) {
      this.episode.noteDuplicate(this, frame);
      this.episode.reportAt(site.place(), {
        code: "cvc-id.2",
        message: `${site.subject()}: the ID ${quote(id)} is already used by the element at ${showPosition(first)}.`,
        hint: "An ID must be unique in the whole document. Change one of the two.",
        declaration: site.declaration,
      });
    }
  }

  refer(id: string, site: ValueSite): void {
    if (!this.bindings.has(mapKey(id)))
      this.forward.push({ id: detach(id), place: site.place(), declaration: site.declaration });
  }

  checkReferences(): void {
    const { episode, bindings } = this;
    for (const { id, place, declaration } of this.forward) {
      if (bindings.has(mapKey(id)) || episode.unchecked.has(id) || this.spoiled.excuses(id)) continue;
      if (episode.orphans?.absorbs(id)) continue;
      const meant = nearMiss(id, bindings);
      const diagnostic = episode.reportReference(place, {
        code: "cvc-id.1",
        message: `${place.subject()} refers to the ID ${quote(id)}, which no element of the document has.`,
        hint:
          meant === undefined
            ? "Give that ID to the element that is meant, or refer to one that exists."
            : `Did you mean ${quote(meant)}, the ID at ${showPosition(bindings.get(meant)!)}?`,
        declaration,
      });
      if (meant === undefined) episode.orphans?.adopt(this, id, diagnostic);
    }
  }
}
