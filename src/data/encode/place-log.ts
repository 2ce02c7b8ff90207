/** Leads from a position in the written XML, where the validator found an error, back to the place in the data. */
import type { Position } from "../../support/index.js";
import { advance, dialectOf } from "../../xml/index.js";
import type { Place } from "./place.js";

export interface Entry {
  readonly place: Place;
  /** Of the start tag, in the encoder's own output. */
  readonly offset: number;
  /** Absent until the text there has been read. */
  position: Position | undefined;
}

const XML_1_0 = dialectOf("1.0");

export class PlaceLog {
  private entries: Entry[] = [];
  /** The number of entries that have their position. */
  private located = 0;
  private offset = 0;
  private position: Position = { line: 1, column: 1 };
  /** The first entries are of ancestors only. What stood between them has been forgotten. */
  private ancestors = 0;

  add(place: Place, offset: number): void {
    this.entries.push({ place, offset, position: undefined });
  }

  /** Takes the next piece of the encoder's output. */
  read(piece: string): void {
    const start = this.offset;
    const moveTo = (offset: number) => {
      this.skip(piece.slice(this.offset - start, offset - start));
      this.offset = offset;
    };
    for (let entry; (entry = this.entries[this.located]) && entry.offset < start + piece.length; this.located++) {
      moveTo(entry.offset);
      entry.position = this.position;
    }
    moveTo(start + piece.length);
  }

  /** Takes text that is put between two pieces. */
  skip(text: string): void {
    this.position = advance(this.position, text, XML_1_0);
  }

  /** Keeps only the last element that has been read and its ancestors, so that a stream needs no more memory as it goes. */
  forgetClosed(): void {
    const kept = new Set<Place>();
    for (let place = this.entries[this.located - 1]?.place; place; place = place.parent) kept.add(place);
    const ancestors = this.entries.slice(0, this.located).filter(({ place }) => kept.has(place));
    this.entries = ancestors.concat(this.entries.slice(this.located));
    this.located = ancestors.length;
    this.ancestors = ancestors.length - 1;
  }

  /** The element in whose start tag, or just after which, the position is. */
  find({ line, column }: Position): Entry | undefined {
    const compare = ({ position }: Entry) => (position ? position.line - line || position.column - column : 1);
    const index = this.entries.findLastIndex((entry) => compare(entry) <= 0);
    const entry = this.entries[index];
    return entry && (index >= this.ancestors || compare(entry) === 0) ? entry : undefined;
  }
}
