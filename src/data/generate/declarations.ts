/** A TypeScript declaration for each type that some roots reach, in the order in which they are reached. */
import { isSpecial, type SimpleType } from "../../datatypes/index.js";
import {
  documentationOfValues,
  isAbstract,
  isAnyType,
  leavesOf,
  xsiTypesFor,
  type CompiledSchema,
  type ElementDeclaration,
  type TypeDefinition,
  type ValueConstraint,
} from "../../schema/index.js";
import { cached, type Documentation } from "../../support/index.js";
import { isErrorType } from "../../validate/index.js";
import { mayNeedOrder } from "../order.js";
import { isRepeated, shapeOf, type Member, type Shape } from "../shape.js";
import { capitalized, UniqueNames } from "./names.js";
import { alias, arrayOf, docComment, joined, literal, propertyName, type Union } from "./syntax.js";
import { literalOf, valueType } from "./value-types.js";

export class Declarations {
  private readonly names = new UniqueNames();
  private readonly typeNames = new Map<TypeDefinition, string>();
  /** For a type, and the derivations that an element blocks: the types that xsi:type can give that element. */
  private readonly derived = new Map<TypeDefinition, Map<string, readonly TypeDefinition[]>>();
  private readonly unions = new Map<readonly TypeDefinition[], string>();
  /** Each writes one declaration, and may add others. A queue needs no stack, however long the chain of types. */
  private readonly queue: (() => string)[] = [];

  constructor(private readonly schema: CompiledSchema) {}

  /** Declares a type for each root, and gives its name. */
  addRoots(roots: readonly ElementDeclaration[]): string[] {
    const names = roots.map(({ name }) => this.takeName(name.local, name.namespace));
    for (const [index, root] of roots.entries()) {
      const { type, nillable, alternatives, documentation } = root;
      const name = names[index]!;
      const isNamesake = !isBuiltIn(type) && (type.name === undefined || capitalized(type.name.local) === name);
      const isAlone = !nillable && alternatives.length === 0 && this.derivedFrom(type, root).length === 0;
      if (isNamesake && isAlone && !this.typeNames.has(type)) this.declare(type, name, documentation);
      else this.queue.push(() => docComment(documentation?.text) + alias(name, this.ofElement(root, "")));
    }
    return names;
  }

  write(): string[] {
    return Array.from(this.queue, (write) => write());
  }

  private takeName(local: string, namespace: string): string {
    const [name, prefix] = [capitalized(local), this.schema.namespaces.get(namespace)];
    return this.names.take([name, ...(prefix ? [capitalized(prefix) + name] : []), `${name}Type`]);
  }

  /** @param fallback What to call a type that has no name. */
  private nameOf(type: TypeDefinition, fallback: string, documentation?: Documentation): string {
    const { local = fallback, namespace = "" } = type.name ?? {};
    return (
      this.typeNames.get(type) ??
      this.declare(type, this.takeName(local, namespace), type.name ? undefined : documentation)
    );
  }

  private declare(type: TypeDefinition, name: string, documentation: Documentation | undefined): string {
    this.typeNames.set(type, name);
    this.queue.push(() => docComment((type.documentation ?? documentation)?.text) + this.declarationOf(type, name));
    return name;
  }

  private declarationOf(type: TypeDefinition, name: string): string {
    const shape = shapeOf(type);
    if (type.kind === "simple") {
      const union = valueType(type, (part) => this.ofValue(part));
      const comments = documentationOfValues(type);
      const literals = type.facets.enumeration?.values.map(
        (value, i) => [literalOf(type, value) ?? "", comments[i]] as const,
      );
      return alias(name, union, new Map(literals));
    }
    if (shape.isBare) return alias(name, this.ofValue(shape.valueType!));
    const properties = this.propertiesOf(shape, name);
    // TypeScript lets any value pass for an interface that has no properties.
    return `export interface ${name} {\n${properties.join("") || "  [key: string]: never;\n"}}\n`;
  }

  private propertiesOf(shape: Shape, owner: string): string[] {
    const { type, valueType, content } = shape;
    const notes = new Map(
      content && leavesOf(content.particle).map(({ term, documentation }) => [term, documentation]),
    );
    const properties = Array.from(shape.members.values(), (member) => {
      const declaration = member.kind === "child" ? member.declarations[0]! : undefined;
      const documentation =
        member.kind === "attribute"
          ? member.use.documentation
          : declaration && (notes.get(declaration) ?? declaration.documentation);
      const isRequired = member.kind === "attribute" ? member.use.required : member.min > 0;
      return docComment(documentation?.text, "  ") + property(member.key, isRequired, this.ofMember(member, owner));
    });
    if (type.name !== undefined) properties.unshift(property("$type", false, literal(type.name.expanded)));
    if (shape.keepsPrefixes) properties.push(property("$prefixes", false, "{ [prefix: string]: string }"));
    if (shape.attributeWildcard) properties.push(property("$anyAttributes", false, "xsdfa.DataObject"));
    if (valueType !== undefined) properties.push(property("$value", true, joined(this.ofValue(valueType))));
    if (mayNeedOrder(shape)) properties.push(property("$order", false, "string[]"));
    return properties;
  }

  private ofMember(member: Member, owner: string): string {
    if (member.kind === "attribute")
      return joined(this.ofValue(member.use.declaration.type, member.use.valueConstraint));
    if (member.kind !== "child") return member.kind === "any" ? "xsdfa.AnyElement[]" : "string[]";
    const union = member.declarations.flatMap((declaration) => this.ofElement(declaration, owner));
    return isRepeated(member) ? arrayOf(union) : joined(union);
  }

  private ofValue(type: SimpleType, constraint?: ValueConstraint): Union {
    const fixed = constraint?.kind === "fixed" && constraint.value ? literalOf(type, constraint.value) : undefined;
    if (fixed !== undefined) return [fixed];
    return type.name === undefined || type.builtIn
      ? valueType(type, (part) => this.ofValue(part))
      : [this.nameOf(type, "")];
  }

  private ofElement(element: ElementDeclaration, owner: string): Union {
    const { alternatives, type: declared } = element;
    const isDeclaredUsed = alternatives.every(({ test }) => test !== undefined);
    const types = new Set([...alternatives.map(({ type }) => type), ...(isDeclaredUsed ? [declared] : [])]);
    const union = [...types].flatMap((type) => this.ofType(type, element, owner));
    if (!element.nillable) return union;
    const variants = [...types].flatMap((type) => [type, ...this.derivedFrom(type, element)]).map(shapeOf);
    const keys = variants.flatMap(({ attributes }) => Array.from(attributes.values(), ({ key }) => literal(key)));
    const isAlwaysNull =
      keys.length === 0 && variants.length === types.size && !variants.some((v) => v.attributeWildcard);
    return isAlwaysNull ? [...union, "null"] : [`xsdfa.Nillable<${joined(union)}, ${joined(keys)}>`];
  }

  /** The data of an element that has this type before its xsi:type is read. */
  private ofType(type: TypeDefinition, element: ElementDeclaration, owner: string): Union {
    if (isErrorType(type)) return [];
    if (isAnyType(type)) return ["xsdfa.DataObject"];
    if (type.kind === "simple")
      return isSpecial(type) ? ["string", "xsdfa.DataObject"] : this.ofValue(type, element.valueConstraint);
    const name = this.nameOf(
      type,
      (element.global ? "" : owner) + capitalized(element.name.local),
      element.documentation,
    );
    const own = isAbstract(type) ? [] : [name];
    const derived = this.derivedFrom(type, element);
    if (derived.length === 0) return own;
    return [
      cached(this.unions, derived, () => {
        const unionName = this.names.take([`${name}OrDerived`]);
        this.queue.push(() => alias(unionName, [...own, ...derived.map((each) => this.withType(each))]));
        return unionName;
      }),
    ];
  }

  private withType(type: TypeDefinition): string {
    const name = this.nameOf(type, "");
    return shapeOf(type).isBare
      ? `{ $type: ${literal(type.name!.expanded)}; $value: ${name} }`
      : `xsdfa.Typed<${name}>`;
  }

  private derivedFrom(type: TypeDefinition, element: ElementDeclaration): readonly TypeDefinition[] {
    if (type.kind === "simple" || type.name === undefined || isAnyType(type)) return [];
    const byBlock = cached(this.derived, type, () => new Map<string, readonly TypeDefinition[]>());
    const block = [...element.block].filter((how) => how !== "substitution").join();
    return cached(byBlock, block, () => xsiTypesFor(this.schema, element, type));
  }
}

function isBuiltIn({ location }: TypeDefinition): boolean {
  return location === undefined;
}

function property(key: string, isRequired: boolean, type: string): string {
  return `  ${propertyName(key)}${isRequired ? "" : "?"}: ${type};\n`;
}
