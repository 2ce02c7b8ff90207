/** The grammar of schema documents for one version of XSD, indexed for quick look-up. */
import { cached } from "../../support/index.js";
import type { Dialect } from "../dialect.js";
import type { Form } from "./forms.js";
import { GRAMMAR } from "./grammar.js";
import type { AttributeName, Production, RuleName, Slot } from "./grammar.js";

/** The slot in which a child belongs, and the rule that the child must follow there. */
export interface ChildRule {
  readonly index: number;
  readonly slot: Slot;
  readonly rule: Rule;
}

export class Rule {
  readonly forms: ReadonlyMap<string, Form>;
  readonly required: AttributeName | undefined;
  readonly slots: readonly Slot[];
  readonly requiredSlot: Slot | undefined;
  readonly annotations: Production["annotations"] | "first";
  /** The element is allowed here, but only by a later version. */
  readonly needs11: boolean;
  private readonly childRules = new Map<string, ChildRule>();

  constructor(
    readonly production: Production,
    private readonly dialect: Dialect,
  ) {
    const { attributes, attributesSince11, required, slots = [], annotations = "first", since11 = false } = production;
    this.forms = new Map(Object.entries({ ...attributes, ...(dialect.has11Syntax && attributesSince11) }));
    this.required = required;
    this.slots = slots;
    this.requiredSlot = slots.find((slot) => slot.required);
    this.annotations = annotations;
    this.needs11 = since11 && !dialect.has11Syntax;
  }

  childRuleFor(tag: string): ChildRule | undefined {
    return this.childRules.get(tag) ?? this.findChildRule(tag);
  }

  /** The tags in the slot that this version of XSD allows. */
  tagsIn({ rules }: Slot): string[] {
    return [...rules].filter(([, name]) => !ruleNamed(name, this.dialect).needs11).map(([tag]) => tag);
  }

  private findChildRule(tag: string): ChildRule | undefined {
    const index = this.slots.findIndex(({ rules }) => rules.has(tag));
    const slot = this.slots[index];
    if (slot === undefined) return undefined;
    const childRule = { index, slot, rule: ruleNamed(slot.rules.get(tag)!, this.dialect) };
    this.childRules.set(tag, childRule);
    return childRule;
  }
}

const RULES = { "1.0": new Map<RuleName, Rule>(), "1.1": new Map<RuleName, Rule>() };

export function ruleNamed(name: RuleName, dialect: Dialect): Rule {
  return cached(RULES[dialect.version], name, () => new Rule(GRAMMAR[name], dialect));
}
