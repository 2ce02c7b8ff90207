/** How the files that a document names are asked for and handed over. This folder opens none itself. */
import { cached, LimitError, type Limits } from "../../support/index.js";
import type { XmlInput } from "../events.js";

export interface FileRequest {
  readonly kind: "dtd" | "entity" | "xinclude";
  /** The system identifier or the `href`, as written. */
  readonly location: string;
  readonly publicId: string | undefined;
  /** What the location is relative to. */
  readonly base: string;
}

export interface ExternalFile {
  /** The file's identity, its name in diagnostics, and the base of the locations in it. */
  readonly uri: string;
  readonly content: XmlInput;
}

export interface UnreadFile {
  /** A clause, such as "the file x.xml does not exist". */
  readonly problem: string;
  readonly hint?: string | undefined;
}

/** @param maxLength A file that is longer than this will be refused. */
export type FileLoader = (request: FileRequest, maxLength: number) => ExternalFile | UnreadFile;

/** Counts the characters that are added to one document, whichever of its files adds them. */
export class ExpansionBudget {
  private spent = 0;

  constructor(private readonly limits: Readonly<Limits>) {}

  get remaining(): number {
    return this.limits.entityExpansion - this.spent;
  }

  spend(characters: number, what = "Entities and attribute defaults"): void {
    this.spent += characters;
    const { entityExpansion } = this.limits;
    if (this.spent > entityExpansion) {
      throw new LimitError("entityExpansion", entityExpansion, `${what} add too much to the document`);
    }
  }
}

/** Even an empty or absent file takes time to ask for and to parse, so each use counts as at least this much. */
const LEAST_COST = 100;

/** The files of one document. Each is loaded once, and counts toward the limit every time that it is used. */
export class ExternalFiles {
  readonly budget: ExpansionBudget;
  private readonly answers = new Map<string, ExternalFile | UnreadFile>();

  constructor(
    private readonly load: FileLoader,
    limits: Readonly<Limits>,
    /** Whether external DTDs and entities are read. */
    readonly readsEntities: boolean,
  ) {
    this.budget = new ExpansionBudget(limits);
  }

  use(request: FileRequest): ExternalFile | UnreadFile {
    const answer = cached(this.answers, JSON.stringify(request), () => this.load(request, this.budget.remaining));
    const { location, publicId = "", base } = request;
    const cost = Math.max(
      LEAST_COST,
      location.length + publicId.length + base.length,
      "content" in answer ? answer.content.length : 0,
    );
    this.budget.spend(cost, request.kind === "xinclude" ? "Inclusions" : "External entities and DTDs");
    return answer;
  }
}

/** Where a document is, and how it reaches the files that it names. */
export interface Origin {
  readonly uri: string;
  readonly files: ExternalFiles;
}
