import { cached, cachedPair, type Limits } from "../support/index.js";
import { type NamespaceScope, scopeOf } from "../xml/index.js";
import { CUSTOMARY_PREFIXES, type Host, type SharedCode } from "../xpath/hosting.js";
import type { RuleProblems } from "./problems.js";
import { childrenOf, isXslt, type RuleElement, tokenOf } from "./read/element.js";
import type { RuleFileLoader } from "./read/files.js";
import { CodeLists } from "./xslt/code-lists.js";
import type { DecimalFormat } from "./xslt/format-number.js";
import { Keys } from "./xslt/keys.js";
import { UserFunctions } from "./xslt/user-functions.js";

/** What all the expressions of one schema share while it is compiled. */
export class Compilation {
  /** The prefixes of the `ns` elements. */
  readonly namespaces = new Map<string, string>();
  readonly functions = new UserFunctions(this);
  readonly keys = new Keys(this);
  readonly codeLists: CodeLists;
  /** By expanded name; "" for the one that has none. */
  readonly decimalFormats = new Map<string, DecimalFormat>();
  slotCount = 0;
  private readonly sharedCode = new Map<NamespaceScope | string, Map<NamespaceScope | string, Host["sharedCode"]>>();
  private readonly scopes = {
    schematron: new Map<NamespaceScope, NamespaceScope>(),
    xslt: new Map<NamespaceScope, NamespaceScope>(),
  };

  constructor(
    schema: RuleElement,
    readonly isXPath1Compatible: boolean,
    load: RuleFileLoader,
    readonly limits: Readonly<Limits>,
    readonly problems: RuleProblems,
  ) {
    this.codeLists = new CodeLists(load, this);
    for (const element of childrenOf(schema, "ns")) this.declarePrefix(element);
  }

  newSlot(): number {
    return this.slotCount++;
  }

  /** Reports the attribute if it is missing. */
  required(element: RuleElement, attribute: string): string | undefined {
    const value = element.attributes.get(attribute);
    if (value === undefined)
      this.problems.invalid(element, `<${element.name.raw}> needs the attribute "${attribute}".`);
    return value;
  }

  /**
   * Schematron's own prefixes are those of `ns`, and XSLT's those of `xmlns`. Each also gets the other's, and the
   * customary ones, since rules that were written for a translation to XSLT rely on that.
   */
  namespacesAt(element: RuleElement): NamespaceScope {
    const isOfXslt = isXslt(element);
    return cached(isOfXslt ? this.scopes.xslt : this.scopes.schematron, element.scope, (scope) => {
      const [weaker, stronger] = isOfXslt ? [this.namespaces, scope.bindings()] : [scope.bindings(), this.namespaces];
      return scopeOf(new Map([...CUSTOMARY_PREFIXES, ...weaker, ...stronger]));
    });
  }

  /** A text means the same under the same prefixes, and each file has a scope of its own, and so one base URI. */
  sharedCodeAt(element: RuleElement): Host["sharedCode"] {
    return cachedPair(this.sharedCode, this.namespacesAt(element), element.defaultNamespace, () => {
      const byUse = new Map<string, Map<string, SharedCode<unknown>>>();
      return (use) => cached(byUse, use, () => new Map());
    });
  }

  private declarePrefix(element: RuleElement): void {
    const [prefix, namespace] = [tokenOf(element, "prefix")!, tokenOf(element, "uri")!];
    if (prefix === "")
      this.problems.invalid(element, "A prefix cannot be empty: a name without one is in no namespace.");
    else if ((this.namespaces.get(prefix) ?? namespace) !== namespace) {
      this.problems.invalid(element, `The prefix "${prefix}" is declared for two namespaces.`);
    } else this.namespaces.set(prefix, namespace);
  }
}
