/** References to parameter entities within declarations, which only external DTDs and entities may have (§2.8). */
import { NAME } from "../characters.js";
import { referenceAt, referencedCharacter } from "../references.js";
import { PARAMETER_HINT, type Cursor } from "./cursor.js";
import type { Entities } from "./entities.js";

const REFERENCE = new RegExp(`%${NAME};`, "y");
/** A literal is taken whole, since references and closing brackets are not recognised in it here. */
const MARKUP = /[^%"'>[]+|"[^"]*"|'[^']*'|[^]/y;
const VALUE = /[^%&]+/y;

/** Walks a text with each reference to a parameter entity replaced by that entity's text, using no recursion. */
class Replacement {
  /** A reference has been met. */
  hasReplaced = false;
  private readonly open: { readonly name: string; readonly cursor: Cursor }[] = [];

  constructor(
    private readonly outermost: Cursor,
    private readonly entities: Entities,
  ) {}

  get cursor(): Cursor {
    return this.open.at(-1)?.cursor ?? this.outermost;
  }

  /** Enters the entity that is referred to here, or leaves the one that ends here. False if there is neither. */
  crossesBoundary(): boolean {
    const { cursor, entities, open } = this;
    if (cursor.atEnd && open.length > 0) {
      const { name } = open.pop()!;
      entities.leave("%", name);
      this.cursor.expect(`%${name};`);
      return true;
    }
    const reference = cursor.isExternal ? cursor.match(REFERENCE) : undefined;
    if (reference === undefined) return false;
    // The cursor stays on the reference, so that a fault is reported there.
    cursor.index -= reference.length;
    const name = reference.slice(1, -1);
    const text = entities.enter("%", name);
    open.push({ name, cursor: cursor.over(typeof text === "string" ? text : text.text.slice(text.start)) });
    return (this.hasReplaced = true);
  }
}

/**
 * §4.4.8. Calls `read` on the markup up to `closing`, and moves past that. If the markup has references, a fault in it
 * is reported at its start.
 */
export function withParametersReplaced<Result>(
  cursor: Cursor,
  closing: ">" | "[",
  entities: Entities,
  read: (markup: Cursor) => Result,
): Result {
  const start = cursor.index;
  const replaced = cursor.isExternal ? replacedUpTo(cursor, closing, entities) : undefined;
  const end = cursor.index;
  cursor.index = start;
  const markup = replaced === undefined ? cursor : cursor.over(replaced);
  if (markup !== cursor) cursor.takeSpace();
  const result = read(markup);
  markup.takeSpace();
  markup.expect(closing);
  if (markup === cursor) return result;
  if (!markup.atEnd) throw cursor.malformed(`the closing "${closing}" must not come from a parameter entity`);
  cursor.index = end;
  return result;
}

/** Undefined if there is no reference. */
function replacedUpTo(outermost: Cursor, closing: string, entities: Entities): string | undefined {
  const replacement = new Replacement(outermost, entities);
  let text = "";
  for (;;) {
    while (replacement.crossesBoundary()) text += " ";
    const { cursor } = replacement;
    const piece = cursor.match(MARKUP);
    text += piece ?? "";
    const isLast = piece === undefined || (piece === closing && cursor === outermost);
    if (isLast) return replacement.hasReplaced ? text : undefined;
  }
}

/**
 * §4.5: reads an entity's literal. Character references and parameter entities are replaced now, and references to
 * general entities when the entity is used.
 */
export function replacementText(declaration: Cursor, entities: Entities): string {
  const replacement = new Replacement(declaration.over(declaration.literal()), entities);
  let text = "";
  for (;;) {
    while (replacement.crossesBoundary());
    const { cursor } = replacement;
    if (cursor.atEnd) return text;
    if (cursor.sees("%")) {
      const hint = `Write "&#37;" for a per cent sign.${cursor.isExternal ? "" : ` ${PARAMETER_HINT}`}`;
      throw cursor.malformed(`an entity's value cannot contain "%"`, hint);
    }
    text += cursor.match(VALUE) ?? reference(cursor, entities);
  }
}

function reference(cursor: Cursor, { dialect }: Entities): string {
  const body = referenceAt(cursor.text, cursor.index);
  cursor.index += body.length + 2;
  return body.startsWith("#") ? referencedCharacter(body, dialect) : `&${body};`;
}
