/** The schemas of one thread: each is compiled once, and has one report however many documents use it. */
import type { SchemaLoader } from "../../../node/index.js";
import { DEFAULT_LIMITS, type Diagnostic, type Limits, READING_LIMITS } from "../../../support/index.js";
import type { Settings } from "../../config/settings.js";
import { type Finding, findingsOf, type Subject } from "../../report/model.js";
import { attemptLoad, createLoader, type Loaded, schemaSubject } from "../../schemas.js";
import { HEAD_MEGABYTES, type Input } from "./input.js";
import type { Task } from "./task.js";

export interface Choice {
  readonly schema: Loaded["schema"];
  /** What there is to say of the schema, if anything. */
  readonly report: Subject | undefined;
  /** What is wrong with the document's own hints. */
  readonly findings: readonly Finding[];
}

const NAME_A_SCHEMA = "Name a schema with --schema, or with a rule in xsdfa.config.json.";
const FILE_IS_A_SCHEMA = 'Put --schema before it to validate documents against it, or use "xsdfa check" on it.';

export class SchemaStore {
  private readonly loaders = new Map<string, SchemaLoader>();
  private readonly choices = new WeakMap<Settings, Choice>();

  /** @param onRead Hears of every schema file and catalog that is read, or looked for in vain. */
  constructor(private readonly onRead: (file: string) => void) {}

  /** The schema that the settings name; undefined if they leave it to hints. */
  named(settings: Settings): Choice | undefined {
    const { schemas } = settings;
    if (schemas === undefined) return undefined;
    let choice = this.choices.get(settings);
    if (choice === undefined) {
      const loaded = attemptLoad(() =>
        this.loaderFor({ ...settings, limits: limitsForOwnSchema(settings) }).load(schemas),
      );
      this.choices.set(settings, (choice = choiceOf(loaded, schemas[0], [])));
    }
    return choice;
  }

  hinted({ file, settings }: Task, input: Input): Choice {
    const options = { file, forbidDoctype: settings.forbidDoctype };
    const { schema, errors, warnings, version } = attemptLoad(() =>
      this.loaderFor(settings).loadFromHints(input.preview(), options),
    );
    const isOwn = (diagnostic: Diagnostic) => diagnostic.file === file;
    const isSchemas = (diagnostic: Diagnostic) => !isOwn(diagnostic);
    const findings = [
      ...findingsOf(errors.filter(isOwn), "error").map((finding) => inCommandTerms(finding, input)),
      ...findingsOf(warnings.filter(isOwn), "warning"),
    ];
    return choiceOf(
      { schema, errors: errors.filter(isSchemas), warnings: warnings.filter(isSchemas), version },
      undefined,
      findings,
    );
  }

  private loaderFor({ catalogs, xsdVersion, lenient = false, limits }: Settings): SchemaLoader {
    const options = { catalogs, xsdVersion, lenient, limits };
    const key = JSON.stringify(options);
    let loader = this.loaders.get(key);
    if (loader === undefined) this.loaders.set(key, (loader = createLoader(options, this.onRead)));
    return loader;
  }
}

/** Whoever lowers a limit on reading XML distrusts the documents, not the schema that they named themselves. */
function limitsForOwnSchema(settings: Settings): Partial<Limits> {
  const limits = { ...settings.limits };
  for (const name of READING_LIMITS) limits[name] = Math.max(limits[name] ?? 0, DEFAULT_LIMITS[name]);
  return limits;
}

function choiceOf(loaded: Loaded, entry: string | undefined, findings: readonly Finding[]): Choice {
  const first = loaded.errors[0] ?? loaded.warnings[0];
  return { schema: loaded.schema, report: first && schemaSubject(entry ?? first.file ?? "", loaded, true), findings };
}

function inCommandTerms(finding: Finding, { isCut }: Input): Finding {
  if (finding.code === "schema-hint") return { ...finding, hint: `${NAME_A_SCHEMA} ${finding.hint ?? ""}`.trimEnd() };
  if (finding.code === "no-schema") {
    const isSchema = finding.file?.toLowerCase().endsWith(".xsd");
    return { ...finding, hint: isSchema ? FILE_IS_A_SCHEMA : NAME_A_SCHEMA };
  }
  if (!isCut) return finding;
  // The search for hints ran into the end of the head, which says nothing against the document.
  const message = `No schema hint was found in the first ${HEAD_MEGABYTES} MB, and a pipe cannot be read twice.`;
  return { severity: "error", code: "no-schema", message, hint: NAME_A_SCHEMA };
}
