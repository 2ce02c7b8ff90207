/** cos-particle-restrict: in XSD 1.0 a restriction must follow the shape of its base, particle by particle (§3.9.6). */
import { type DiagnosticCode, LimitError } from "../../support/index.js";
import type { ElementDeclaration, ModelGroup, Particle, Term, Wildcard } from "../components.js";
import { nameLabel, rangeLabel, termLabel } from "../labels.js";
import { effectiveTotalRange, isEmptiable, isGroup, type Range, times } from "../particles.js";
import type { BuildContext } from "../resolve/context.js";
import { processesAtLeastAsStrictly } from "../wildcards.js";
import { elementRestrictionFault } from "./elements.js";
import type { RestrictionFault } from "../problems.js";

type Group = Particle<ModelGroup>;

/**
 * Why one particle does not restrict another. Most mismatches are never reported, so the reason is worded on demand.
 */
interface Mismatch {
  readonly code: DiagnosticCode;
  readonly reason: () => string;
  readonly own: Particle;
  readonly base: Particle;
  /** The two particles are not counterparts, so this mismatch would make a poor explanation. */
  readonly unrelated?: boolean;
}

export function particleRestrictionFault(
  own: Particle,
  base: Particle,
  context: BuildContext,
): RestrictionFault | undefined {
  const mismatch = new Comparison(context).ofModels(own, base);
  return (
    mismatch && {
      code: mismatch.code,
      reason: mismatch.reason(),
      location: mismatch.own.location,
      declaration: mismatch.base.location,
    }
  );
}

class Comparison {
  private readonly simplifier = new Simplifier();
  private work = 0;

  constructor(private readonly context: BuildContext) {}

  ofModels(wholeOwn: Particle, wholeBase: Particle): Mismatch | undefined {
    const [own] = this.simplifier.simplify(wholeOwn);
    const [base] = this.simplifier.simplify(wholeBase);
    if (own !== undefined && base !== undefined) return this.compare(own, base);
    if (own !== undefined) return noCounterpart("cos-particle-restrict", own, wholeBase);
    return base === undefined || isEmptiable(base) ? undefined : leftOut("cos-particle-restrict", wholeOwn, base);
  }

  private compare(own: Particle, base: Particle): Mismatch | undefined {
    const limit = this.context.limits.inclusionWork;
    if (++this.work > limit)
      throw new LimitError("inclusionWork", limit, "This restriction takes too long to compare with its base");
    const [mine, theirs] = [own.term, base.term];
    if (theirs.kind === "wildcard") return this.againstWildcard(own, base, theirs);
    if (mine.kind === "element") {
      if (theirs.kind === "element") return this.nameAndTypeOk(own, mine, base, theirs);
      return this.recurseAsIfGroup(own, base as Group);
    }
    return isGroup(mine) && isGroup(theirs) ? this.ofGroups(own as Group, base as Group) : forbidden(own, base);
  }

  private recurseAsIfGroup(own: Particle, base: Group): Mismatch | undefined {
    const term = { kind: base.term.kind, particles: [own] };
    return this.ofGroups({ min: 1, max: 1, term, location: own.location }, base);
  }

  private nameAndTypeOk(
    own: Particle,
    mine: ElementDeclaration,
    base: Particle,
    theirs: ElementDeclaration,
  ): Mismatch | undefined {
    const code = "rcase-NameAndTypeOK";
    if (mine.name.expanded !== theirs.name.expanded) {
      const reason = (): string =>
        `it has the element ${nameLabel(mine.name)} where the base has ${nameLabel(theirs.name)}`;
      return { code, reason, own, base, unrelated: mine.name.local !== theirs.name.local };
    }
    const fault = elementRestrictionFault(mine, theirs, this.context.dialect);
    return rangeOk(code, own, base) ?? (fault === undefined ? undefined : { code, reason: () => fault, own, base });
  }

  /** rcase-NSCompat, rcase-NSSubset and rcase-NSRecurseCheckCardinality. */
  private againstWildcard(own: Particle, base: Particle, wildcard: Wildcard): Mismatch | undefined {
    const { term } = own;
    if (isGroup(term)) {
      const anyNumber = { ...base, min: 0, max: Infinity };
      return (
        firstOf(term.particles, (child) => this.compare(child, anyNumber)) ??
        rangeOk("rcase-NSRecurseCheckCardinality", own, base, effectiveTotalRange(own))
      );
    }
    const code = term.kind === "element" ? "rcase-NSCompat" : "rcase-NSSubset";
    if (!(term.kind === "element" ? wildcard.names.has(term.name) : term.names.subsetOf(wildcard.names))) {
      return { code, reason: () => `${termLabel(term)} goes beyond ${termLabel(wildcard)} of the base`, own, base };
    }
    // The wildcard of xs:anyType is exempt, and is the only one without a location.
    if (term.kind === "wildcard" && wildcard.location !== undefined && !processesAtLeastAsStrictly(term, wildcard)) {
      return {
        code,
        reason: () => `${termLabel(term)} is ${term.process}, which is weaker than the base's ${wildcard.process}`,
        own,
        base,
      };
    }
    return rangeOk(code, own, base);
  }

  private ofGroups(own: Group, base: Group): Mismatch | undefined {
    const [mine, theirs] = [own.term, base.term];
    if (mine.kind === theirs.kind) {
      const code = mine.kind === "choice" ? "rcase-RecurseLax" : "rcase-Recurse";
      const unordered = this.simplifier.isUnordered(mine) || this.simplifier.isUnordered(theirs);
      const mapping = unordered ? this.mapFreely(code, own, base) : this.mapInOrder(code, own, base);
      return mapping?.unrelated ? mapping : (rangeOk(code, own, base) ?? mapping);
    }
    if (mine.kind !== "sequence") return forbidden(own, base);
    if (theirs.kind === "all") return rangeOk("rcase-RecurseUnordered", own, base) ?? this.mapOnceEach(own, base);
    const { length } = mine.particles;
    const total = { min: own.min * length, max: times(own.max, length) };
    return this.mapFreely("rcase-MapAndSum", own, base) ?? rangeOk("rcase-MapAndSum", own, base, total);
  }

  /** Taking the first match each time is linear, and nearly always finds a mapping if there is one. */
  private mapInOrder(code: DiagnosticCode, own: Group, base: Group): Mismatch | undefined {
    const mismatch = this.searchInOrder(code, own, base, "first");
    return mismatch && this.searchInOrder(code, own, base, "every") && mismatch;
  }

  /**
   * Searches for a mapping of the particles that keeps their order. It follows all partial mappings at once, as the set
   * of positions in the base that they have reached.
   */
  private searchInOrder(
    code: DiagnosticCode,
    own: Group,
    base: Group,
    matches: "first" | "every",
  ): Mismatch | undefined {
    const candidates = base.term.particles;
    const skippable = candidates.map((candidate) => base.term.kind === "choice" || isEmptiable(candidate));
    const lastRequired = skippable.lastIndexOf(false);
    let positions = [0];
    for (const child of own.term.particles) {
      const reached: number[] = [];
      let closest: Mismatch | undefined;
      let index = 0;
      for (const position of positions) {
        for (index = Math.max(index, position); index < candidates.length;) {
          const candidate = candidates[index++]!;
          const mismatch = this.compare(child, candidate);
          if (mismatch === undefined) reached.push(index);
          else if (!mismatch.unrelated) closest ??= mismatch;
          // Once nothing more is required, the earliest match leaves the most room.
          if (mismatch === undefined && (matches === "first" || index > lastRequired)) index = candidates.length;
          if (!skippable[index - 1]) break;
        }
      }
      if (reached.length === 0) return closest ?? this.explainUnmapped(code, child, own, base, index);
      positions = reached;
    }
    const position = positions.at(-1)!;
    return position > lastRequired ? undefined : leftOut(code, own, candidates[skippable.indexOf(false, position)]!);
  }

  /** @param stop The index in the base just after the last particle that the search tried. */
  private explainUnmapped(code: DiagnosticCode, child: Particle, own: Group, base: Group, stop: number): Mismatch {
    const candidates = base.term.particles;
    const index = candidates.findIndex((candidate) => !this.compare(child, candidate)?.unrelated);
    if (index < 0) return { ...noCounterpart(code, child, base), unrelated: child === own.term.particles[0] };
    if (index >= stop) return leftOut(code, child, candidates[stop - 1]!);
    return {
      code,
      reason: () => `${termLabel(child.term)} is not in the order of the base`,
      own: child,
      base: candidates[index]!,
    };
  }

  private mapFreely(code: DiagnosticCode, own: Group, base: Group): Mismatch | undefined {
    const byElement = new Map(base.term.particles.map((candidate) => [candidate.term, candidate]));
    return firstOf(own.term.particles, (child) => {
      const same = byElement.get(child.term);
      if (same !== undefined && this.compare(child, same) === undefined) return undefined;
      const found = this.findAmong(code, child, base.term.particles, base);
      return "term" in found ? undefined : found;
    });
  }

  /** rcase-RecurseUnordered. The elements of an all group have distinct names, so there is no choice to make. */
  private mapOnceEach(own: Group, base: Group): Mismatch | undefined {
    const code = "rcase-RecurseUnordered";
    const unused = new Set(base.term.particles);
    for (const child of own.term.particles) {
      const found = this.findAmong(code, child, unused, base);
      if (!("term" in found)) return found;
      unused.delete(found);
    }
    return firstOf(unused, (rest) => (isEmptiable(rest) ? undefined : leftOut(code, own, rest)));
  }

  private findAmong(
    code: DiagnosticCode,
    child: Particle,
    candidates: Iterable<Particle>,
    base: Group,
  ): Particle | Mismatch {
    let closest: Mismatch | undefined;
    for (const candidate of candidates) {
      const mismatch = this.compare(child, candidate);
      if (mismatch === undefined) return candidate;
      if (!mismatch.unrelated) closest ??= mismatch;
    }
    return closest ?? { ...noCounterpart(code, child, base), unrelated: true };
  }
}

function firstOf(
  particles: Iterable<Particle>,
  check: (particle: Particle) => Mismatch | undefined,
): Mismatch | undefined {
  for (const particle of particles) {
    const mismatch = check(particle);
    if (mismatch !== undefined) return mismatch;
  }
  return undefined;
}

/** range-ok. */
function rangeOk(code: DiagnosticCode, own: Particle, base: Particle, range: Range = own): Mismatch | undefined {
  if (range.min >= base.min && range.max <= base.max) return undefined;
  const subject = (): string =>
    range === own ? `${termLabel(own.term)} occurs` : `the elements of ${termLabel(own.term)} occur`;
  return { code, reason: () => `${subject()} ${rangeLabel(range)}, but in the base ${rangeLabel(base)}`, own, base };
}

function forbidden(own: Particle, base: Particle): Mismatch {
  const reason = (): string => `${termLabel(own.term)} cannot restrict ${termLabel(base.term)} of the base`;
  return { code: "cos-particle-restrict.2", reason, own, base, unrelated: true };
}

function noCounterpart(code: DiagnosticCode, own: Particle, base: Particle): Mismatch {
  return { code, reason: () => `${termLabel(own.term)} restricts nothing in the base`, own, base };
}

function leftOut(code: DiagnosticCode, own: Particle, required: Particle): Mismatch {
  return {
    code,
    reason: () => `it leaves out ${termLabel(required.term)}, which the base requires`,
    own,
    base: required,
  };
}

/**
 * Rewrites particles as XSD 1.0 compares them (cos-particle-restrict, clause 2): a substitution group becomes a choice,
 * and "pointless" groups are dissolved.
 */
class Simplifier {
  /** The particles made for the heads of substitution groups. */
  private readonly heads = new Set<Particle>();
  private readonly unordered = new Set<Term>();

  /** Whether a choice holds a substitution group, whose members are in no order that could be preserved. */
  isUnordered(term: Term): boolean {
    return this.unordered.has(term);
  }

  /** The particles that replace this one in a group of the kind `outer`. */
  simplify(particle: Particle, outer?: ModelGroup["kind"]): Particle[] {
    const { min, max, term } = particle;
    if (term.kind === "wildcard" || (term.kind === "element" && term.substitutes.length === 0)) return [particle];
    const kind = term.kind === "element" ? "choice" : term.kind;
    const particles =
      term.kind === "element"
        ? this.membersOf(term, particle)
        : term.particles.flatMap((child) => this.simplify(child, kind));
    const matchesNothing = term.kind === "choice" && term.particles.length === 0 && min > 0;
    if (particles.length === 0 && !matchesNothing) return [];
    if (min === 1 && max === 1 && (particles.length === 1 || kind === outer)) return particles;

    const group = { kind, particles };
    if (particles.some((child) => this.heads.has(child))) this.unordered.add(group);
    return [{ ...particle, term: group }];
  }

  private membersOf(head: ElementDeclaration, { location }: Particle): Particle[] {
    const members = [head, ...head.substitutes].map((term) => ({ min: 1, max: 1, term, location }));
    this.heads.add(members[0]!);
    return members;
  }
}
