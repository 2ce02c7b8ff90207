import { EVENTS, SaxesParser } from "saxes";
import { detach } from "../../support/index.js";
import type { XmlVersion } from "../dialect.js";

const OPEN_ENDED = /[\r\uD800-\uDBFF]/;

/**
 * saxes with one fault corrected, and with room for its properties. V8 sizes an object by counting the assignments to
 * `this` in its constructors.
 *
 * SaxesParser adds most of its properties elsewhere. Those that do not fit are a step further away, and when they
 * outnumber those that do, the next `on()` turns the parser into a hash table, which runs ten times slower.
 * The assignments below only reserve room.
 */
export class PatchedSaxes extends SaxesParser<{
  xmlns: false;
  position: false;
  forceXMLVersion: true;
  defaultXMLVersion: XmlVersion;
}> {
  declare room: 0;
  private heldBack = "";

  constructor(version: XmlVersion) {
    super({ xmlns: false, position: false, forceXMLVersion: true, defaultXMLVersion: version });
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
  }

  /**
   * Like `write`, but saxes sees only flat strings, since other kinds slow it permanently (see support/strings.ts).
   * saxes would make another kind to hold back a final carriage return or half a character, so that is done here.
   */
  feed(text: string): void {
    const whole = this.heldBack + text;
    const isOpenEnded = (length: number): boolean => OPEN_ENDED.test(whole.charAt(length - 1));
    // Where two such characters come last, saxes must do it, or both would be held back.
    const end = isOpenEnded(whole.length) && !isOpenEnded(whole.length - 1) ? whole.length - 1 : whole.length;
    this.heldBack = whole.slice(end);
    this.write(whole.length === text.length && end === text.length ? text : detach(whole.slice(0, end)));
  }
}

let specimen: PatchedSaxes | undefined;

/**
 * After the first few parsers, V8 gives up the room that no living one uses. Most documents need no parser, so the
 * earlier ones may all be gone by then. One that uses all the room is therefore kept.
 */
export function createSaxes(version: XmlVersion): PatchedSaxes {
  if (specimen === undefined) {
    specimen = new PatchedSaxes(version);
    for (const event of EVENTS) specimen.on(event, () => undefined);
  }
  return new PatchedSaxes(version);
}

/** The private members of saxes 6 that the correction below needs. */
interface Internals {
  text: string;
  state: number;
  sDTDPIEnding: (this: Internals) => void;
}

const IN_DTD_INSTRUCTION = 11;
const { sDTDPIEnding: afterQuestionMark } = SaxesParser.prototype as unknown as Internals;

// Once an instruction in a DOCTYPE has had a "?", saxes ends it at the next ">", however far away. Only "?>" ends it
// (§2.6), so any other character leads back into the instruction.
(PatchedSaxes.prototype as unknown as Internals).sDTDPIEnding = function () {
  const { text } = this;
  this.text = "";
  afterQuestionMark.call(this);
  if (this.text !== ">" && this.text !== "?") this.state = IN_DTD_INSTRUCTION;
  this.text = text + this.text;
};
