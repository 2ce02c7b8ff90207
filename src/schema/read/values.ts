import { detach } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { normalized } from "./forms.js";
import type { Form } from "./forms.js";

interface Verdict {
  readonly value: string;
  readonly form: Form;
  readonly scope: NamespaceScope;
}

/**
 * The attribute values that have passed their checks. A schema repeats most of its values, so each is checked once and
 * kept once, as a copy that lets the document's text go.
 */
export class SoundValues {
  private readonly verdicts = new Map<string, Verdict>();

  constructor(private readonly dialect: Dialect) {}

  /** The normalized value, if it has the form. */
  read(written: string, form: Form, scope: NamespaceScope): string | undefined {
    const last = this.verdicts.get(written);
    if (last?.form === form && last.scope === scope) return last.value;
    const copy = detach(written);
    const value = normalized(copy, form);
    if (!form.accepts(value, scope, this.dialect)) return undefined;
    this.verdicts.set(copy, { value, form, scope });
    return value;
  }
}
