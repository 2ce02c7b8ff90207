/** Identity-constraint Satisfied (§3.11.4), as elements stream past. It exists only while some scope is open. */
import type { IdentityConstraint } from "../../schema/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { AssessedAttribute, ElementValue, Listener } from "../listener.js";
import { keySequenceOf } from "./key-sequence.js";
import { Keyrefs } from "./keyrefs.js";
import { NodeTables } from "./node-tables.js";
import { matchedName, passes } from "./paths.js";
import { ReportedValues } from "./reported.js";
import { Scope, ScopeStack } from "./scopes.js";
import { matchFields, supplyField, Target, type FieldNode, type TargetStack } from "./targets.js";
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
  private readonly keyrefs: Keyrefs;

  constructor(
    private readonly assessment: Assessment,
    readonly root: Frame,
  ) {
    this.nodeTables = new NodeTables(this.stacks);
    this.keyrefs = new Keyrefs(assessment, this.nodeTables, this.reported);
  }

  startElement(frame: Frame): void {
    if (frame.declaration !== undefined && frame.declaration.identityConstraints.length > 0) this.openScope(frame);
    // Skipped elements are neither targets nor fields (1.1 §3.11.4, clauses 1 and 3).
    if (frame.plan.type === undefined) return;
    const name = matchedName(frame);
    for (const stack of this.stacks) {
      for (const constraint of stack.selectors.candidates(name)) {
        const selection = stack.select(constraint, frame);
        if (selection !== undefined) this.openTarget(new Target(constraint, frame, selection));
      }
    }
    for (const stack of this.targetStacks) matchFields(stack, frame);
  }

  attribute(frame: Frame, { name: written, declaration, undeclared, text, value }: AssessedAttribute): void {
    const matches = frame.extras?.fields;
    if (matches === undefined || undeclared === "skipped" || undeclared === "refused") return;
    const name = declaration?.name ?? written;
    let node: FieldNode | undefined;
    for (const match of matches) {
      if (match.path.attribute === undefined || !passes(match.path.attribute, name)) continue;
      node ??=
        undeclared === "lax"
          ? this.untypedNode()
          : { kind: value ? "simple" : "invalid", value, text, nillable: false };
      supplyField(match, node);
    }
  }

  endAttributes(): void {
    if (this.immediate.length === 0) return;
    for (const target of this.immediate) this.closeTarget(target);
    this.immediate.length = 0;
  }

  endElement(frame: Frame, content: ElementValue): void {
    const { targets, scopes } = this;
    let node: FieldNode | undefined;
    for (const match of frame.extras?.fields ?? NO_MATCHES) {
      if (match.path.attribute === undefined) supplyField(match, (node ??= this.elementNode(frame, content)));
    }
    while (targets.length > 0 && targets[targets.length - 1]!.frame === frame) this.popTarget();

    const scope = scopes[scopes.length - 1]!;
    if (scope.frame === frame) this.closeScope(scope);
    else this.nodeTables.passUp(frame.depth);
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

  private openTarget(target: Target): void {
    const { constraint } = target;
    if (hasOnlyOwnAttributes(constraint)) {
      this.immediate.push(target);
      matchFields({ constraint, targets: [target] }, target.frame);
      return;
    }
    let stack = this.targetStacks.find((open) => open.constraint === constraint);
    if (stack === undefined) this.targetStacks.push((stack = { constraint, targets: [] }));
    stack.targets.push(target);
    this.targets.push(target);
  }

  private popTarget(): void {
    const target = this.targets.pop()!;
    const { targets } = this.targetStacks.findLast(({ constraint }) => constraint === target.constraint)!;
    targets.pop();
    if (targets.length === 0) this.targetStacks.pop();
    this.closeTarget(target);
  }

  private closeTarget(target: Target): void {
    const key = keySequenceOf(this.assessment, target);
    if (key === "unqualified") return;
    if (key === "faulty") this.keyrefs.noteInvalidKey(target.constraint);
    else if (target.constraint.kind === "keyref") this.keyrefs.add(target, key.hash);
    else enterKey(this.assessment, target, key.hash, this.reported);
  }
}

const NO_MATCHES: readonly never[] = [];

function hasOnlyOwnAttributes({ fields }: IdentityConstraint): boolean {
  return fields.every(({ paths }) =>
    paths.every((path) => path.attribute && !path.anyDepth && path.steps.length === 0),
  );
}
