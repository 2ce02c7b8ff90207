/** cos-ct-extends, clauses 1.5 and 1.6: what a restriction took away cannot come back with an unrelated type. */
import type { BuildContext } from "../build/context.js";
import type { AttributeDeclaration, ComplexType, ElementDeclaration, TypeDefinition } from "../components.js";
import { isDerivedFrom, NOTHING_BLOCKED } from "../derivation.js";
import { typeLabel } from "../labels.js";
import { occurrencesIn } from "./consistency.js";

type Declaration = ElementDeclaration | AttributeDeclaration;

export function checkExtension(type: ComplexType, base: ComplexType, context: BuildContext): void {
  const ancestors: ComplexType[] = [];
  for (let each: TypeDefinition = base; each.kind === "complex" && each.base !== undefined; each = each.base)
    ancestors.push(each);
  // The last one restricts xs:anyType, if anything, and so has taken nothing away.
  if (!ancestors.slice(0, -1).some(({ derivation }) => derivation === "restriction")) return;

  const inherited = declarationsIn(base, context);
  const added = new Map([...declarationsIn(type, context)].filter(([key]) => !inherited.has(key)));
  for (const ancestor of ancestors.slice(1)) {
    for (const [key, earlier] of declarationsIn(ancestor, context)) {
      const declaration = added.get(key);
      if (declaration === undefined) continue;
      added.delete(key);
      if ((declaration.missing ?? declaration.type.missing ?? earlier.missing) !== undefined) continue;
      if (isDerivedFrom(declaration.type, earlier.type, NOTHING_BLOCKED, context.dialect.version)) continue;
      const message =
        `The ${declaration.kind} ${declaration.name.local} has ${typeLabel(declaration.type)}, ` +
        `which is not derived from ${typeLabel(earlier.type)}, its type in the ancestor ${typeLabel(ancestor)}.`;
      context.problems.error("cos-ct-extends.1.6", declaration.location ?? type.location!, message, {
        declaration: earlier.location,
      });
    }
  }
}

function declarationsIn({ attributes, content }: ComplexType, context: BuildContext): Map<string, Declaration> {
  const elements =
    content.kind === "elements" ? occurrencesIn(content.particle, context).map(({ element }) => element) : [];
  const declarations = [...elements, ...Array.from(attributes.values(), ({ declaration }) => declaration)];
  return new Map(declarations.map((declaration) => [`${declaration.kind} ${declaration.name.expanded}`, declaration]));
}
