/** Turns what the validator's listeners hear into plain objects that a caller may keep. */
import type { AssessedAttribute, ElementValue, Frame, Listener } from "../validate/index.js";
import type { ElementStartEvent } from "./events.js";
import type { ValidateOptions } from "./options.js";
import { typedValueOf } from "./typed-value.js";
import { viewOfDeclaration, viewOfName, viewOfType } from "./views.js";

/** Without callbacks nothing listens, and the validator builds no values or paths. */
export function listenersFor(options: ValidateOptions): Listener[] {
  const { onElementStart, onAttribute, onText, onElement } = options;
  return (onElementStart ?? onAttribute ?? onText ?? onElement) ? [new Callbacks({ ...options })] : [];
}

class Callbacks implements Listener {
  private readonly open: ElementStartEvent[] = [];
  /** The text since the last tag. It is handed over in one piece, however the input was cut into chunks. */
  private pendingText = "";

  constructor(private readonly options: ValidateOptions) {}

  startElement(frame: Frame): void {
    const { signal, onElementStart } = this.options;
    signal?.throwIfAborted();
    this.flushText();
    frame.requestValues();
    const { declaration, governingType: type } = frame;
    const element: ElementStartEvent = {
      name: viewOfName(frame.name),
      path: frame.path(),
      line: frame.line,
      column: frame.column,
      declaration: declaration && viewOfDeclaration(declaration),
      type: type && viewOfType(type),
      nil: frame.nilled,
    };
    if (frame.file !== undefined) Object.assign(element, { file: frame.file });
    this.open.push(element);
    onElementStart?.(element);
  }

  attribute(_: Frame, attribute: AssessedAttribute): void {
    const { onAttribute } = this.options;
    if (onAttribute === undefined) return;
    const { name, declaration, text, value, defaulted } = attribute;
    onAttribute({
      name: viewOfName(name),
      element: this.open.at(-1)!,
      declaration: declaration && viewOfDeclaration(declaration),
      type: declaration && viewOfType(declaration.type),
      text,
      value: value && typedValueOf(value),
      defaulted,
    });
  }

  text({ content }: Frame, text: string): void {
    if (this.options.onText !== undefined && (content === "mixed" || content === "skipped")) this.pendingText += text;
  }

  endElement(_: Frame, { text, value, defaulted }: ElementValue, valid: boolean): void {
    const { onElement } = this.options;
    this.flushText();
    const element = this.open.pop()!;
    if (onElement === undefined) return;
    // Spreading `element` would take several times as long as all else that is done for an element.
    const { name, path, line, column, declaration, type, nil, file } = element;
    const typed = value && typedValueOf(value);
    const event = { name, path, line, column, declaration, type, nil, text, value: typed, defaulted, valid };
    onElement(file === undefined ? event : Object.assign(event, { file }));
  }

  private flushText(): void {
    const { pendingText: text } = this;
    if (text === "") return;
    this.pendingText = "";
    const { onText } = this.options;
    onText?.({ element: this.open.at(-1)!, text });
  }
}
