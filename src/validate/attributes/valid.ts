import { valueOfValid, type Value } from "../../datatypes/index.js";
import type { AttributeDeclaration } from "../../schema/index.js";
import type { StartTag, XmlName } from "../../xml/index.js";
import type { AssessedAttribute } from "../listener.js";

/** An attribute that has passed its check. Listeners read few attributes, so its text and value are made on demand. */
export class ValidAttribute implements AssessedAttribute {
  readonly name: XmlName;
  readonly undeclared = undefined;
  readonly defaulted = false;
  private known: Value | undefined = undefined;

  constructor(
    private readonly tag: StartTag,
    private readonly index: number,
    readonly declaration: AttributeDeclaration,
  ) {
    this.name = tag.attributeNames[index]!;
  }

  get text(): string {
    return this.tag.attributeValue(this.index);
  }

  get value(): Value {
    return (this.known ??= valueOfValid(this.declaration.type, this.text, this.tag));
  }
}
