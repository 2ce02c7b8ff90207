/** A caller's view of the post-schema-validation infoset, as it is made. */
import type { SimpleType, Value } from "../datatypes/index.js";
import type { AttributeDeclaration, ElementDeclaration, TypeDefinition } from "../schema/index.js";
import type { XmlName } from "../xml/index.js";
import type { ElementValue } from "./elements/element-value.js";
import type { Episode } from "./episode.js";
import type { Frame } from "./frame.js";
import { placeOf } from "./report/place.js";

/** Called in document order: an element's start, its attributes (defaults last), its children, its end. */
export interface Observer {
  elementStart?(event: ElementEvent): void;
  attribute?(event: AttributeEvent): void;
  elementEnd?(event: ElementEndEvent): void;
}

export interface ElementEvent {
  readonly name: XmlName;
  readonly declaration: ElementDeclaration | undefined;
  /** The governing type; absent where the element is skipped, or undeclared and laxly assessed. */
  readonly type: TypeDefinition | undefined;
  readonly nil: boolean;
  readonly line: number;
  readonly column: number;
  readonly path: string;
}

export interface ElementEndEvent extends ElementEvent, ElementValue {
  /** No error has been found in the element or its descendants. */
  readonly valid: boolean;
}

export interface AttributeEvent {
  readonly name: XmlName;
  readonly element: ElementEvent;
  readonly declaration: AttributeDeclaration | undefined;
  readonly type: SimpleType | undefined;
  readonly text: string;
  /** Absent where the attribute is invalid or has no declaration. */
  readonly value: Value | undefined;
  readonly defaulted: boolean;
}

export function observeStart(observer: Observer, frame: Frame): void {
  const { name, declaration, governingType: type, nilled: nil, line, column } = frame;
  const event = { name, declaration, type, nil, line, column, path: placeOf(frame).path() };
  frame.watch();
  frame.rare.event = event;
  observer.elementStart?.(event);
}

export function observeEnd(episode: Episode, observer: Observer, frame: Frame, outcome: ElementValue): void {
  if (observer.elementEnd === undefined) return;
  const { name, declaration, type, nil, line, column, path } = frame.rare.event!;
  const { text, value, defaulted } = outcome;
  const valid = !episode.faulted(frame);
  observer.elementEnd({ name, declaration, type, nil, line, column, path, text, value, defaulted, valid });
}
