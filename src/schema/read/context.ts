import { detach, type Limits } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import type { Problems } from "../problems.js";
import { type Form, normalized } from "./forms.js";
import type { Names } from "./names.js";

/** The settings and caches that all the documents of one schema are read with. */
export interface ReadingSettings {
  readonly dialect: Dialect;
  readonly limits: Readonly<Limits>;
  /** No version was asked for, so reading as 1.0 stops at the first construct of 1.1. */
  readonly stopsAtXsd11Construct: boolean;
  readonly names: Names;
  readonly values: CheckedValues;
}

/** What the checks on one document share. */
export interface ReadingContext {
  readonly dialect: Dialect;
  readonly values: CheckedValues;
  readonly problems: Problems;
  /** The values of the `id` attributes met so far. */
  readonly ids: Set<string>;
}

interface CheckedValue {
  readonly value: string;
  readonly form: Form;
  readonly scope: NamespaceScope;
}

/**
 * The attribute values that have passed their checks. A schema repeats most of its values, so each is checked once and
 * kept once, as a copy that lets the document's text go.
 */
export class CheckedValues {
  private readonly checked = new Map<string, CheckedValue>();

  constructor(private readonly dialect: Dialect) {}

  /** The normalized value, if it has the form. */
  read(written: string, form: Form, scope: NamespaceScope): string | undefined {
    const last = this.checked.get(written);
    if (last?.form === form && last.scope === scope) return last.value;
    const copy = detach(written);
    const value = normalized(copy, form);
    if (!form.accepts(value, scope, this.dialect)) return undefined;
    this.checked.set(copy, { value, form, scope });
    return value;
  }
}
