/**
 * In XSD 1.1 a name keeps its type down a whole line of derivation, even where a restriction took it away or a
 * wildcard lets it in (cos-ct-extends, clause 1.6, and derivation-ok-restriction, clause 4).
 */
import type { BuildContext } from "../resolve/context.js";
import type { AttributeDeclaration, ComplexType, ElementDeclaration, TypeDefinition } from "../components.js";
import { isDerivedFrom, NOTHING_BLOCKED, ONLY_BY_RESTRICTION } from "../derivation.js";
import { typeLabel } from "../labels.js";
import { occurrencesIn } from "./consistency.js";

type Declaration = ElementDeclaration | AttributeDeclaration;

export function checkLocalTypes(type: ComplexType, context: BuildContext): void {
  const extension = type.derivation === "extension";
  const ancestors = ancestorsOf(type);
  // A chain of extensions drops no declaration, and cos-element-consistent compares the inherited ones.
  if (extension && !ancestors.slice(0, -1).some(({ derivation }) => derivation === "restriction")) return;

  const unmatched = declarationsIn(type, context);
  for (const ancestor of ancestors) {
    for (const [key, earlier] of declarationsIn(ancestor, context)) {
      const own = unmatched.get(key);
      if (own === undefined) continue;
      unmatched.delete(key);
      if (extension && ancestor === type.base) continue;
      if ((own.missing ?? own.type.missing ?? earlier.missing ?? earlier.type.missing) !== undefined) continue;
      const blocked = extension ? NOTHING_BLOCKED : ONLY_BY_RESTRICTION;
      if (isDerivedFrom(own.type, earlier.type, blocked, context.dialect.version)) continue;

      const message =
        `The ${own.kind} ${own.name.local} has ${typeLabel(own.type)}, which cannot stand for ` +
        `${typeLabel(earlier.type)}, its type in ${typeLabel(ancestor)}, from which this type is derived.`;
      const [location, details] = [own.location ?? type.location!, { declaration: earlier.location }];
      if (extension) context.problems.error("cos-ct-extends.1.6", location, message, details);
      else context.problems.errorUnlessLenient("derivation-ok-restriction.4", location, message, details);
    }
  }
}

/** The type's ancestors, nearest first, without xs:anyType. */
function ancestorsOf(type: ComplexType): ComplexType[] {
  const ancestors: ComplexType[] = [];
  for (let each: TypeDefinition = type.base!; each.kind === "complex" && each.base !== undefined; each = each.base) {
    ancestors.push(each);
  }
  return ancestors;
}

function declarationsIn({ attributes, content }: ComplexType, context: BuildContext): Map<string, Declaration> {
  const elements =
    content.kind === "elements" ? occurrencesIn(content.particle, context).map(({ element }) => element) : [];
  const declarations = [...elements, ...Array.from(attributes.values(), ({ declaration }) => declaration)];
  return new Map(declarations.map((declaration) => [`${declaration.kind} ${declaration.name.expanded}`, declaration]));
}
