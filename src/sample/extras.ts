/** The optional parts of a draft, and which of them to take out for an error. */
import { cached, type Diagnostic, type QName, type SourceLocation } from "../support/index.js";
import { elementsOf, type Draft } from "./draft.js";
import { declarationOf } from "./governor.js";
import { hasWildcardStep, namesIn } from "./xpath-terms.js";

/** An attribute, or children that can be left out together. */
interface Extra {
  readonly owner: Draft;
  readonly attribute?: QName;
  readonly children: readonly Draft[];
}

/** Of many suspects, this share goes at once, so that the rounds are few. */
const SHARE_WITHDRAWN = 1 / 8;

export class Extras {
  private readonly byOwner = new Map<Draft, Set<Extra>>();

  constructor(private readonly root: Draft) {}

  addAttribute(owner: Draft, attribute: QName): void {
    cached(this.byOwner, owner, () => new Set()).add({ owner, attribute, children: [] });
  }

  /** Where such groups of children are nested, the inner ones must be added first. */
  addChildren(owner: Draft, children: readonly Draft[]): void {
    cached(this.byOwner, owner, () => new Set()).add({ owner, children });
  }

  /** Takes out the likeliest cause of each element's error. Returns false if nothing is left to take out. */
  withdrawCausesOf(errors: ReadonlyMap<Draft, Diagnostic>): boolean {
    const drafts = elementsOf(this.root);
    const parents = new Map(drafts.flatMap((parent) => parent.children.map((child) => [child, parent] as const)));
    const causes = [...errors].flatMap(([draft, error]) => {
      const lineage = [draft];
      for (const each of lineage) if (parents.has(each)) lineage.push(parents.get(each)!);
      return this.causesOf(error, lineage);
    });
    const withdrawn = causes.length > 0 ? causes : this.within(this.root);
    for (const extra of withdrawn) this.withdraw(extra);
    return withdrawn.length > 0;
  }

  /**
   * The last of the parts that the broken rule names; or else the nearest optional element around the error; or else all
   * that is optional inside it.
   *
   * @param lineage The element that has the error, and its ancestors.
   */
  private causesOf(error: Diagnostic, lineage: readonly Draft[]): Extra[] {
    const inside = this.within(lineage[0]!);
    const paths = pathsBehind(error, lineage);
    const names = new Set(paths.flatMap(namesIn));
    const isNamed = ({ attribute, children }: Extra) =>
      attribute ? names.has(attribute.local) : children.some(({ name }) => names.has(name.local));
    const suspects = paths.some(hasWildcardStep) ? inside : inside.filter(isNamed);
    if (suspects.length > 0) return suspects.slice(-Math.ceil(suspects.length * SHARE_WITHDRAWN));
    for (const [index, parent] of lineage.slice(1).entries()) {
      const around = this.of(parent).find(({ children }) => children.includes(lineage[index]!));
      if (around !== undefined) return [around];
    }
    return inside;
  }

  private of(owner: Draft): Extra[] {
    return [...(this.byOwner.get(owner) ?? [])];
  }

  private within(draft: Draft): Extra[] {
    return elementsOf(draft).flatMap((owner) => this.of(owner));
  }

  private withdraw(extra: Extra): void {
    const { owner, attribute, children } = extra;
    this.byOwner.get(owner)!.delete(extra);
    if (attribute !== undefined) owner.attributes.delete(attribute.expanded);
    else owner.children = owner.children.filter((child) => !children.includes(child));
  }
}

/** The XPath expressions that lead from the element to what the error is about: a test, fields, or an attribute. */
function pathsBehind({ declaration, path = "" }: Diagnostic, lineage: readonly Draft[]): string[] {
  const isBroken = ({ location }: { readonly location: SourceLocation }) =>
    location.file === declaration?.file &&
    location.line === declaration?.line &&
    location.column === declaration.column;
  const { type } = lineage[0]!;
  const assertion = type.kind === "complex" ? type.assertions.find(isBroken) : undefined;
  if (assertion !== undefined) return [assertion.test.source];
  const constraint = lineage
    .flatMap(({ governor }) => declarationOf(governor)?.identityConstraints ?? [])
    .find(isBroken);
  return constraint?.fields.map(({ source }) => source) ?? path.match(/@[^/]*$/) ?? [];
}
