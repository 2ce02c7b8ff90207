/** Turns the validator's events, which it reuses, into plain objects that a caller may keep. */
import type { Observer } from "../validate/index.js";
import type { ElementStartEvent } from "./events.js";
import type { ValidateOptions } from "./options.js";
import { typedValueOf } from "./typed-value.js";
import { viewOfDeclaration, viewOfName, viewOfType } from "./views.js";

/** Without callbacks there is no observer, and the validator builds no values or paths. */
export function observerFor({ onElementStart, onAttribute, onElement, signal }: ValidateOptions): Observer | undefined {
  if (onElementStart === undefined && onAttribute === undefined && onElement === undefined) return undefined;
  const open: ElementStartEvent[] = [];
  return {
    elementStart({ name, path, line, column, declaration, type, nil }) {
      signal?.throwIfAborted();
      const element: ElementStartEvent = {
        name: viewOfName(name),
        path,
        line,
        column,
        declaration: declaration && viewOfDeclaration(declaration),
        type: type && viewOfType(type),
        nil,
      };
      open.push(element);
      onElementStart?.(element);
    },
    attribute({ name, declaration, type, text, value, defaulted }) {
      onAttribute?.({
        name: viewOfName(name),
        element: open.at(-1)!,
        declaration: declaration && viewOfDeclaration(declaration),
        type: type && viewOfType(type),
        text,
        value: value && typedValueOf(value),
        defaulted,
      });
    },
    elementEnd({ text, value, defaulted, valid }) {
      const element = open.pop()!;
      onElement?.({ ...element, text, value: value && typedValueOf(value), defaulted, valid });
    },
  };
}
