/** The keys that a type's elements have as data. Decoding, encoding and generated types all ask here. */
import type { SimpleType } from "../datatypes/index.js";
import {
  ANY_CHILD,
  leavesOf,
  occurrencesIn,
  usableElements,
  type AttributeUse,
  type CompiledSchema,
  type ElementContent,
  type ElementDeclaration,
  type Range,
  type TypeDefinition,
  type Wildcard,
} from "../schema/index.js";
import { getByName, groupBy, intern, memoize, XSI_NIL, XSI_TYPE, type QName } from "../support/index.js";
import { readerFor, type ValueReader } from "./values/read.js";
import { writerFor, type ValueWriter } from "./values/write.js";

export interface AttributeMember {
  readonly kind: "attribute";
  readonly key: string;
  readonly name: QName;
  readonly use: AttributeUse;
  readonly read: ValueReader;
  readonly write: ValueWriter;
}

/** A key that holds content. `rank` is its place in the model's order. */
interface ContentKey<Kind> extends Range {
  readonly kind: Kind;
  readonly key: string;
  readonly rank: number;
}

export class ChildMember implements ContentKey<"child"> {
  readonly kind = "child";
  readonly name: QName;
  readonly min: number;
  readonly max: number;
  private declaredShape: Shape | undefined = undefined;

  /** @param declarations Those of the particles that take the name. Nearly always there is one. */
  constructor(
    readonly key: string,
    readonly rank: number,
    readonly declarations: readonly ElementDeclaration[],
    { min, max }: Range,
  ) {
    this.name = internedName(declarations[0]!.name);
    this.min = min;
    this.max = max;
  }

  /** `shapeOf(type)`, without the look-up for the usual type. */
  shapeFor(type: TypeDefinition): Shape {
    const declared = (this.declaredShape ??= shapeOf(this.declarations[0]!.type));
    return declared.type === type ? declared : shapeOf(type);
  }
}

export type ContentMember = ChildMember | ContentKey<"any"> | ContentKey<"text">;
export type Member = AttributeMember | ContentMember;

/** Unless `$order` says otherwise, text comes before the children. */
export const TEXT: ContentMember = { kind: "text", key: "$text", rank: -1, min: 0, max: Infinity };

/** Whether the key's value is an array with an item for each occurrence. */
export function isRepeated({ kind, max }: ContentMember): boolean {
  return max > 1 || kind !== "child";
}

const READS_PREFIXES = /\b(?:in-scope-prefixes|namespace-uri-for-prefix|resolve-QName)\s*\(/;

export class Shape {
  /** The type of `$value`. */
  readonly valueType: SimpleType | undefined;
  readonly readValue: ValueReader | undefined;
  readonly writeValue: ValueWriter | undefined;
  /** An element can hold only a value, so its data is that value. */
  readonly isBare: boolean;
  readonly content: ElementContent | undefined;
  readonly isMixed: boolean;
  readonly attributeWildcard: Wildcard | undefined;

  /** By key: the attributes, and then the content in the model's order. */
  readonly members = new Map<string, Member>();
  /** These two are keyed by expanded name. */
  readonly attributes = new Map<string, AttributeMember>();
  readonly children = new Map<string, ChildMember>();
  /** `$any`, if the content has a wildcard. */
  readonly any: ContentMember | undefined = undefined;

  /** The attributes that have a default or fixed value. */
  readonly constrained: readonly AttributeMember[];
  readonly requiredChildren: readonly ContentMember[];
  /** Some name has several declarations, so only the automaton can tell which governs a child. */
  readonly hasTwins: boolean;
  /** An assertion looks at the prefixes in scope, so a root of this type keeps its own, in `$prefixes`. */
  readonly keepsPrefixes: boolean;

  constructor(readonly type: TypeDefinition) {
    const complex = type.kind === "complex" ? type : undefined;
    const content = complex?.content;
    this.valueType = type.kind === "simple" ? type : content?.kind === "simple" ? content.type : undefined;
    this.readValue = this.valueType && readerFor(this.valueType);
    this.writeValue = this.valueType && writerFor(this.valueType);
    this.content = content?.kind === "elements" ? content : undefined;
    this.isMixed = this.content?.mixed ?? false;
    this.attributeWildcard = complex?.attributeWildcard;

    const uses = [...(complex?.attributes.values() ?? [])].filter(({ declaration }) => !isTypeOrNil(declaration.name));
    const ranges = rangesOf(this.content);
    const declarations = declarationsOf(this.content);
    const elements = [...ranges.keys()].flatMap((name) => declarations.get(name)?.[0]?.name ?? []);
    const keys = new Keys(
      uses.map(({ declaration }) => declaration.name),
      elements,
    );
    for (const use of uses) {
      const { name, type } = use.declaration;
      const key = intern(keys.ofAttribute(name));
      const member: AttributeMember = {
        kind: "attribute",
        key,
        name: internedName(name),
        use,
        read: readerFor(type),
        write: writerFor(type),
      };
      this.attributes.set(member.name.expanded, member);
      this.members.set(key, member);
    }
    if (this.isMixed) this.members.set(TEXT.key, TEXT);
    for (const [name, range] of ranges) {
      const rank = this.members.size;
      if (name === ANY_CHILD) {
        this.members.set("$any", (this.any = { kind: "any", key: "$any", rank, ...range }));
      } else {
        const own = declarations.get(name)!;
        const member = new ChildMember(intern(keys.ofElement(own[0]!.name)), rank, own, range);
        this.children.set(member.name.expanded, member);
        this.members.set(member.key, member);
      }
    }

    this.keepsPrefixes = complex?.assertions.some(({ test }) => READS_PREFIXES.test(test.source)) ?? false;
    const hasAttributes = uses.length > 0 || this.attributeWildcard !== undefined;
    this.isBare = this.valueType !== undefined && !hasAttributes && !this.keepsPrefixes;
    this.constrained = [...this.attributes.values()].filter(({ use }) => use.valueConstraint !== undefined);
    this.requiredChildren = [...this.children.values(), ...(this.any ? [this.any] : [])].filter(({ min }) => min > 0);
    this.hasTwins = [...this.children.values()].some((child) => child.declarations.length > 1);
  }

  /** The type of an item of `$anyAttributes`. Without one, the item is text. */
  typeOfAnyAttribute(schema: CompiledSchema, name: QName): SimpleType | undefined {
    return this.attributeWildcard?.process === "skip" ? undefined : getByName(schema.attributes, name)?.type;
  }
}

export const shapeOf = memoize((type: TypeDefinition) => new Shape(type));

/** These two are `$type` and `$nil`, even where a type declares them. */
function isTypeOrNil({ expanded }: QName): boolean {
  return expanded === XSI_TYPE.expanded || expanded === XSI_NIL.expanded;
}

/** The reader's names are interned too, so they compare with these by address. */
function internedName({ namespace, local, expanded }: QName): QName {
  return { namespace: intern(namespace), local: intern(local), expanded: intern(expanded) };
}

function rangesOf(content: ElementContent | undefined): Map<string, Range> {
  if (content === undefined) return new Map();
  const ranges = occurrencesIn(content.particle);
  if (content.openContent !== undefined) ranges.set(ANY_CHILD, { min: ranges.get(ANY_CHILD)?.min ?? 0, max: Infinity });
  return ranges;
}

function declarationsOf(content: ElementContent | undefined): Map<string, ElementDeclaration[]> {
  const leaves = content === undefined ? [] : leavesOf(content.particle);
  const all = leaves.flatMap(({ term }) => (term.kind === "element" ? usableElements(term) : []));
  return groupBy(new Set(all), ({ name }) => name.expanded);
}

/** A key is the local name. In a clash an attribute gains "@", and names that still clash gain their namespace. */
class Keys {
  private readonly attributes: Map<string, QName[]>;
  private readonly elements: Map<string, QName[]>;

  constructor(attributes: readonly QName[], elements: readonly QName[]) {
    this.attributes = groupBy(attributes, ({ local }) => local);
    this.elements = groupBy(elements, ({ local }) => local);
  }

  ofAttribute({ local, expanded }: QName): string {
    if (this.attributes.get(local)!.length > 1) return `@${expanded}`;
    return this.elements.has(local) ? `@${local}` : local;
  }

  ofElement({ local, expanded }: QName): string {
    return this.elements.get(local)!.length > 1 ? expanded : local;
  }
}
