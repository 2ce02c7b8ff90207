/** Identity-constraint Satisfied (§3.11.4), as elements stream past. It exists only while some scope is open. */
import type { QName } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { AssessedAttribute, ElementValue, Listener } from "../listener.js";
import { KeySequences } from "./key-sequence.js";
import { Keyrefs } from "./keyrefs.js";
import { NodeTables } from "./node-tables.js";
import { matchedName, mayLeadTo, passes } from "./paths.js";
import { ReportedValues } from "./reported.js";
import { Scope, ScopeStack } from "./scopes.js";
import { matchFields, supplyField, Target, type FieldMatch, type FieldNode, type TargetStack } from "./targets.js";
import { checkScopeUnique, enterKey } from "./unique.js";

export class IdentityMatcher implements Listener {
  /** One for each declaration that has an open scope, in order of opening. */
  private readonly stacks: ScopeStack[] = [];
  private readonly scopes: Scope[] = [];
  /** One for each constraint that has an open target, in order of opening. */
  private readonly targetStacks: TargetStack[] = [];
  private readonly targets: Target[] = [];
  /** Targets whose fields are all attributes of their own, and so are complete with the start tag. */
  private readonly immediate: Target[] = [];
  private readonly reported = new ReportedValues();
  private readonly nodeTables: NodeTables;
  private readonly keySequences: KeySequences;
  private readonly keyrefs: Keyrefs;

  constructor(
    private readonly assessment: Assessment,
    readonly root: Frame,
  ) {
    this.keySequences = new KeySequences(assessment);
    this.nodeTables = new NodeTables(this.stacks);
    this.keyrefs = new Keyrefs(assessment, this.nodeTables, this.reported);
  }

  startElement(frame: Frame): void {
    if (frame.declaration !== undefined && frame.declaration.identityConstraints.length > 0) this.openScope(frame);
    // Skipped elements are neither targets nor fields (1.1 §3.11.4, clauses 1 and 3).
    if (frame.plan.type === undefined) return;
    const name = matchedName(frame);
    for (const stack of this.stacks) {
      for (const { constraint, paths, hasOnlyOwnAttributes } of stack.selectors.candidates(name)) {
        const selection = stack.select(paths, frame);
        if (selection === undefined) continue;
        const target = new Target(constraint, frame, selection);
        if (hasOnlyOwnAttributes) this.openImmediate(target);
        else this.openTarget(target);
      }
    }
    for (const stack of this.targetStacks) matchFields(stack, frame);
  }

  /** Whether an element of this name with no children can be neither a target nor a field. */
  ignoresLeaf(name: QName): boolean {
    for (const { selectors } of this.stacks) if (selectors.candidates(name).length > 0) return false;
    for (const { constraint } of this.targetStacks) if (mayLeadTo(constraint, name)) return false;
    return true;
  }

  attribute(frame: Frame, attribute: AssessedAttribute): void {
    if (attribute.undeclared === "skipped" || attribute.undeclared === "refused") return;
    const name = attribute.declaration?.name ?? attribute.name;
    let node: FieldNode | undefined;
    for (const target of this.immediate) {
      const { fields } = target.constraint;
      for (let field = 0; field < fields.length; field++) {
        for (const path of fields[field]!.paths) {
          if (passes(path.attribute!, name)) target.supply(field, (node ??= this.attributeNode(attribute)));
        }
      }
    }
    if (frame.fields === undefined) return;
    for (const match of frame.fields) {
      const test = match.path.attribute;
      if (test !== undefined && passes(test, name)) supplyField(match, (node ??= this.attributeNode(attribute)));
    }
  }

  endAttributes(): void {
    const { immediate } = this;
    for (const target of immediate) this.closeTarget(target);
    // Setting the length to 0 would throw the array's storage away.
    while (immediate.length > 0) immediate.pop();
  }

  endElement(frame: Frame, content: ElementValue): void {
    const { targets, scopes } = this;
    if (frame.fields !== undefined) this.supplyElement(frame, frame.fields, content);
    while (targets.length > 0 && targets[targets.length - 1]!.frame === frame) this.popTarget();

    const scope = scopes[scopes.length - 1]!;
    if (scope.frame === frame) this.closeScope(scope);
    else this.nodeTables.passUp(frame.depth);
  }

  private supplyElement(frame: Frame, matches: readonly FieldMatch[], content: ElementValue): void {
    let node: FieldNode | undefined;
    for (const match of matches) {
      if (match.path.attribute === undefined) supplyField(match, (node ??= this.elementNode(frame, content)));
    }
  }

  private attributeNode({ undeclared, text, value }: AssessedAttribute): FieldNode {
    if (undeclared === "lax") return this.untypedNode();
    return { kind: value ? "simple" : "invalid", value, text, nillable: false };
  }

  private elementNode(frame: Frame, { text = "", value }: ElementValue): FieldNode {
    if (frame.plan.type === this.assessment.schema.anyType) return this.untypedNode();
    const nillable = frame.declaration?.nillable ?? false;
    const kind = frame.plan.valueType === undefined ? "complex" : frame.nilled ? "nil" : value ? "simple" : "invalid";
    return { kind, value, text, nillable };
  }

  private untypedNode(): FieldNode {
    return {
      kind: this.assessment.schema.lenient ? "ignored" : "untyped",
      value: undefined,
      text: "",
      nillable: false,
    };
  }

  private openScope(frame: Frame): void {
    let stack = this.stacks.find(({ declaration }) => declaration === frame.declaration);
    if (stack === undefined) this.stacks.push((stack = new ScopeStack(frame.declaration!)));
    const scope = new Scope(stack, frame);
    stack.scopes.push(scope);
    this.scopes.push(scope);
  }

  private closeScope(scope: Scope): void {
    const { stack } = scope;
    checkScopeUnique(this.assessment, scope);
    this.keyrefs.resolve(scope);
    this.scopes.pop();
    stack.scopes.pop();
    if (stack.scopes.length === 0) this.stacks.pop();
    if (this.scopes.length > 0) this.nodeTables.passUp(scope.depth, scope.tables);
  }

  private openImmediate(target: Target): void {
    this.immediate.push(target);
    target.frame.requestValues();
  }

  private openTarget(target: Target): void {
    const stack = this.targetStackOf(target);
    if (stack === undefined) this.targetStacks.push({ constraint: target.constraint, targets: [target] });
    else stack.targets.push(target);
    this.targets.push(target);
  }

  private targetStackOf({ constraint }: Target): TargetStack | undefined {
    for (const stack of this.targetStacks) if (stack.constraint === constraint) return stack;
    return undefined;
  }

  private popTarget(): void {
    const target = this.targets.pop()!;
    const { targets } = this.targetStackOf(target)!;
    targets.pop();
    if (targets.length === 0) this.targetStacks.pop();
    this.closeTarget(target);
  }

  private closeTarget(target: Target): void {
    const key = this.keySequences.of(target);
    if (key === "unqualified") return;
    if (key === "faulty") this.keyrefs.noteInvalidKey(target.constraint);
    else if (target.constraint.kind === "keyref") this.keyrefs.add(target, key.hash);
    else enterKey(this.assessment, target, key.hash, this.reported);
  }
}
