/** The schemas of one thread: each is compiled once, and has one report however many documents use it. */
import type { SchemaLoader } from "../../../node/index.js";
import { cached, DEFAULT_LIMITS, type Diagnostic, type Limits, READING_LIMITS } from "../../../support/index.js";
import type { Settings } from "../../config/settings.js";
import { type Finding, findingsOf, type Subject } from "../../report/model.js";
import { attemptLoad, createLoader, type LoadedSchema, schemaSubject } from "../../schemas.js";
import { HEAD_MEGABYTES, type Input } from "./input.js";
import type { Task } from "./task.js";

export interface SchemaChoice {
  readonly schema: LoadedSchema["schema"];
  /** The schema's entry in the report, if it has errors or warnings. */
  readonly report: Subject | undefined;
  /** What is wrong with the document's own hints. */
  readonly findings: readonly Finding[];
}

const NAME_A_SCHEMA = "Name a schema with --schema, or with a rule in xsdfa.config.json.";
const FILE_IS_A_SCHEMA = 'Put --schema before it to validate documents against it, or use "xsdfa check" on it.';

export class SchemaStore {
  private readonly loaders = new Map<string, SchemaLoader>();
  private readonly choices = new WeakMap<Settings, SchemaChoice>();

  /** @param onRead Hears of every schema file and catalog that is read, or looked for in vain. */
  constructor(private readonly onRead: (file: string) => void) {}

  /** The schema that the settings name; undefined if they leave it to hints. */
  named(settings: Settings): SchemaChoice | undefined {
    const { schemas } = settings;
    if (schemas === undefined) return undefined;
    return cached(this.choices, settings, () => {
      const loaded = attemptLoad(() =>
        this.loaderFor({ ...settings, limits: limitsForNamedSchema(settings) }).load(schemas),
      );
      return choiceOf(loaded, schemas[0], []);
    });
  }

  hinted({ file, settings }: Task, input: Input): SchemaChoice {
    const options = { file, forbidDoctype: settings.forbidDoctype };
    const { schema, errors, warnings, version } = attemptLoad(() =>
      this.loaderFor(settings).loadFromHints(input.preview(), options),
    );
    const isOwn = (diagnostic: Diagnostic) => diagnostic.file === file;
    const isSchemas = (diagnostic: Diagnostic) => !isOwn(diagnostic);
    const findings = [
      ...findingsOf(errors.filter(isOwn), "error").map((finding) => withCommandLineHint(finding, input)),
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
    return cached(this.loaders, JSON.stringify(options), () => createLoader(options, this.onRead));
  }
}

/**
 * A lowered limit on reading XML is meant for untrusted documents, so it does not apply to a schema that the user
 * named.
 */
function limitsForNamedSchema(settings: Settings): Partial<Limits> {
  const limits = { ...settings.limits };
  for (const name of READING_LIMITS) limits[name] = Math.max(limits[name] ?? 0, DEFAULT_LIMITS[name]);
  return limits;
}

function choiceOf(loaded: LoadedSchema, entry: string | undefined, findings: readonly Finding[]): SchemaChoice {
  const first = loaded.errors[0] ?? loaded.warnings[0];
  return { schema: loaded.schema, report: first && schemaSubject(entry ?? first.file ?? "", loaded, true), findings };
}

function withCommandLineHint(finding: Finding, { hasMoreAfterHead }: Input): Finding {
  if (finding.code === "schema-hint") return { ...finding, hint: `${NAME_A_SCHEMA} ${finding.hint ?? ""}`.trimEnd() };
  if (finding.code === "no-schema") {
    const isSchema = finding.file?.toLowerCase().endsWith(".xsd");
    return { ...finding, hint: isSchema ? FILE_IS_A_SCHEMA : NAME_A_SCHEMA };
  }
  if (!hasMoreAfterHead) return finding;
  // The search for hints stopped where the kept head ends, so its syntax error is not a fault of the document.
  const message = `No schema hint was found in the first ${HEAD_MEGABYTES} MB, and a pipe cannot be read twice.`;
  return { severity: "error", code: "no-schema", message, hint: NAME_A_SCHEMA };
}
