/** Hears a document from the reader, holds its tree, and applies the rules to it. */
import type { Limits } from "../support/index.js";
import type { RuleCheck, RuleFindings } from "../validate/index.js";
import type { NodeAddress } from "../validate/report/address.js";
import { TooManyErrors } from "../validate/report/error-log.js";
import type { DocumentReader, XmlHandler } from "../xml/index.js";
import { TreeBuilder } from "../xpath/hosting.js";
import { Application } from "./apply.js";
import { Findings } from "./findings.js";
import type { RuleSet } from "./rules.js";
import type { Trace } from "./svrl/trace.js";
import { DocumentBuilder } from "./tree/builder.js";
import { Places } from "./tree/places.js";
import { type GrowingTree, SelectedTrees } from "./tree/selection.js";

export interface CheckSettings {
  readonly file: string | undefined;
  readonly maxErrors: number;
  /** The elements at these paths are each taken for the root of a document. */
  readonly select: readonly string[] | undefined;
  /** Laid over each schema's own. */
  readonly limits: Partial<Limits>;
  readonly traces: Trace[] | undefined;
}

export class DocumentCheck implements RuleCheck {
  private readonly findings: Findings;
  private applyToWhole: (() => void) | undefined = undefined;

  constructor(
    private readonly ruleSets: readonly RuleSet[],
    private readonly settings: CheckSettings,
  ) {
    this.findings = new Findings(settings.file, settings.maxErrors, settings.traces);
  }

  listenTo(reader: () => DocumentReader): XmlHandler {
    const { select } = this.settings;
    if (select) return new SelectedTrees(select, (root) => this.startTree(reader, root));
    const { handler, apply } = this.startTree(reader, undefined);
    this.applyToWhole = apply;
    return handler;
  }

  finish(isWellFormed: boolean): RuleFindings {
    if (isWellFormed) this.applyToWhole?.();
    const { errors, warnings, isFull } = this.findings;
    return { errors, warnings, truncated: isFull };
  }

  private startTree(reader: () => DocumentReader, root: NodeAddress | undefined): GrowingTree {
    const { ruleSets, settings, findings } = this;
    const hasSubjects = ruleSets.some((ruleSet) => ruleSet.hasSubjects);
    const wanted = {
      text: ruleSets.some(({ rules }) => rules.mayMatchText()),
      attribute: (name: string) => hasSubjects || ruleSets.some(({ rules }) => rules.mayMatchAttribute(name)),
    };
    const places = new Places(wanted, root);
    const limitsOf = ({ limits }: RuleSet) => ({ ...limits, ...settings.limits });
    const handler = new DocumentBuilder(new TreeBuilder(), settings.file, limitsOf(ruleSets[0]!), reader, places);
    const apply = () => {
      const document = handler.finish();
      try {
        for (const ruleSet of ruleSets) {
          if (!findings.isFull) new Application(ruleSet, document, places, limitsOf(ruleSet), findings).apply();
        }
      } catch (error) {
        if (!(error instanceof TooManyErrors)) throw error;
      }
    };
    return { handler, apply };
  }
}
