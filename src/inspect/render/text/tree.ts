/**
 * The tree format: children within children, with their attributes. Each type is opened once, at its shallowest place,
 * so the output grows with the schema. Opening every use would be exponential, or endless.
 */
import { typeOf, type Entry, type Inspection } from "../../model/index.js";
import { rootsOf } from "../describe/roots.js";
import type { Request } from "../request.js";
import { branchesBelow, rootBranch, type Branch } from "./branches.js";
import { Typesetter, type Screen } from "./typesetter.js";

export function* treeOf({ inspection, entries, depth }: Request, screen: Screen): Iterable<string> {
  const typesetter = new Typesetter(screen);
  const tree = new Tree(inspection, depth ?? Infinity);
  let isFirst = true;
  for (const entry of entries ?? startsOf(inspection)) {
    if (entries === undefined && tree.mentioned.has(entry)) continue;
    if (!isFirst) yield "";
    isFirst = false;
    yield* tree.linesOf(entry, typesetter);
  }
}

/** With no name: the likely roots, and then whatever else could be one. A library of types has only those to show. */
function startsOf(inspection: Inspection): readonly Entry[] {
  const { model, spelling } = inspection;
  const own = model.elements.filter(({ name }) => name.namespace === spelling.main);
  const starts = [[...rootsOf(inspection), ...own], model.types, model.elements];
  return starts.find(({ length }) => length > 0) ?? [];
}

class Tree {
  /** The elements and types that have a line so far. */
  readonly mentioned = new Set<Entry>();
  /** For each subject, the branch below which it is open. */
  private readonly homes = new Map<Entry, Branch>();
  private readonly contents = new Map<Branch, readonly Branch[]>();
  private readonly printed = new Set<Branch>();

  constructor(
    private readonly inspection: Inspection,
    private readonly maxDepth: number,
  ) {}

  *linesOf(entry: Entry, typesetter: Typesetter): Iterable<string> {
    const root = rootBranch(entry);
    this.open(root);
    const pending = [{ branch: root, lead: "", guide: "", widths: [] as number[] }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { branch, lead, guide, widths } = next;
      this.printed.add(branch);
      if (branch.entry !== undefined) this.mentioned.add(branch.entry).add(typeOf(branch.entry));
      const cells = branch.cells.with(-1, `${branch.cells.at(-1)!} ${this.pointerFrom(branch)}`.trimEnd());
      yield typesetter.branch(lead, cells, widths, summaryOf(branch));
      const below = this.below(branch);
      const columns = typesetter.widthsOf(below.map(({ cells }) => cells));
      for (const [index, member] of below.toReversed().entries()) {
        const [fork, stem] = index === 0 ? ["└─ ", "   "] : ["├─ ", "│  "];
        pending.push({ branch: member, lead: guide + fork, guide: guide + stem, widths: columns });
      }
    }
  }

  /** Decides, level by level, where each subject is opened. What was asked for is always open. */
  private open(root: Branch): void {
    if (root.subject !== undefined) this.homes.delete(root.subject);
    let level = [root];
    for (let depth = 0; level.length > 0; depth++) {
      const deeper: Branch[] = [];
      // Members and substitutes are on the level of their branch, and this loop reaches them as they are added.
      for (const branch of level) {
        const { members = [], subject } = branch;
        for (const member of members) level.push(member);
        if (subject === undefined || this.homes.has(subject)) continue;
        const isElement = subject.kind === "element";
        if (!isElement && depth >= this.maxDepth) continue;
        const content = branchesBelow(subject, this.inspection);
        this.homes.set(subject, branch);
        this.contents.set(branch, content);
        for (const member of content) (isElement ? level : deeper).push(member);
      }
      level = deeper;
    }
  }

  private below(branch: Branch): Branch[] {
    return [...(branch.members ?? []), ...(this.contents.get(branch) ?? [])];
  }

  /** Where to find what is not open below this branch. */
  private pointerFrom(branch: Branch): string {
    if (branch.subject === undefined || this.contents.has(branch)) return "";
    const home = this.homes.get(branch.subject);
    if (home === undefined) return "…";
    const where = this.printed.has(home) ? "above" : "below";
    return home.cells[0] === branch.cells[0] ? `(as ${where})` : `(as ${home.cells[0]!} ${where})`;
  }
}

/** The first line of the documentation, with those after it that go on with its sentence. */
function summaryOf({ documentation = "" }: Branch): string {
  return documentation
    .split(/\n[ \t]*(?![\p{Ll} \t])/u, 1)[0]!
    .replace(/\s+/g, " ")
    .trim();
}
