import { SaxesParser } from "saxes";
import type { XmlVersion } from "./dialect.js";

/**
 * saxes, laid out for V8, which sizes an object by counting the assignments to `this` in its constructors.
 *
 * SaxesParser adds most of its properties elsewhere. Those that do not fit are a step further away, and when they
 * outnumber those that do, the next `on()` turns the parser into a hash table, which runs ten times slower.
 * The assignments below only reserve room.
 */
export class Saxes extends SaxesParser<{
  xmlns: false;
  position: false;
  forceXMLVersion: true;
  defaultXMLVersion: XmlVersion;
}> {
  declare room: 0;

  constructor(version: XmlVersion) {
    super({ xmlns: false, position: false, forceXMLVersion: true, defaultXMLVersion: version });
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
    this.room = this.room = this.room = this.room = this.room = this.room = this.room = this.room = 0;
  }
}
