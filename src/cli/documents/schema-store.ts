/** The schemas of one thread: each is compiled once, and has one report however many documents use it. */
import { rootOf, scanHints, unsupportedLanguageOf } from "../../node/hints.js";
import type { SchemaLoader } from "../../node/index.js";
import type { Model } from "../../node/models.js";
import { cached, DEFAULT_LIMITS, type Diagnostic, type Limits, READING_LIMITS } from "../../support/index.js";
import type { Settings } from "../config/settings.js";
import { missingUrlOf } from "../report/missing.js";
import { type Finding, findingsOf, type Subject } from "../report/model.js";
import { attemptLoad, createLoader, type LoadedSchema, schemaSubject } from "../schemas.js";
import type { DocumentFiles } from "./files.js";
import { HEAD_MEGABYTES, type Input } from "./input.js";
import type { Task } from "./task.js";

export interface SchemaChoice {
  readonly schema: LoadedSchema["schema"];
  /** The schema's entry in the report, if it has errors or warnings. */
  readonly report: Subject | undefined;
  /** What is wrong with the document's own hints. */
  readonly findings: readonly Finding[];
  /** The languages of the models that the document names, and that cannot be applied. */
  readonly unsupportedLanguages?: readonly string[];
  /** The models in which the document names Schematron rules. */
  readonly ruleModels?: readonly Model[];
  /** The document is well-formed and names no schema, which its settings allow. */
  readonly needsNone?: boolean;
}

const NAME_A_SCHEMA = "Name a schema with --schema, or with a rule in xsdfa.config.json.";
const OR_NAME_A_SCHEMA = "A schema that you name with --schema is used in place of the hints.";
const OR_ALLOW_NONE = "To check only its form, give --allow-no-schema.";
const FILE_IS_A_SCHEMA = 'Put --schema before it to validate documents against it, or use "xsdfa check" on it.';

export class SchemaStore {
  private readonly loaders = new Map<string, SchemaLoader>();
  private readonly choices = new WeakMap<Settings, SchemaChoice>();
  private readonly settingsByRoot = new WeakMap<Settings, Map<object, Settings>>();

  /** @param onRead Hears of every schema file and catalog that is read, or looked for in vain. */
  constructor(
    private readonly onRead: (file: string) => void,
    private readonly files: DocumentFiles,
  ) {}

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

  /** The schema that the document's hints name or, if it has none, the one that the settings give for its root. */
  chosenBy(task: Task, input: Input): SchemaChoice {
    const hinted = this.hinted(task, input);
    const findings = hinted.findings.filter(({ code }) => code !== "no-schema");
    if (findings.length === hinted.findings.length) return hinted;
    const forRoot = this.forRoot(task, input);
    if (forRoot) return { ...hinted, ...forRoot, findings };
    // The part of a long pipe that was not searched may hold a hint, or a fault.
    return task.settings.allowNoSchema && !input.hasMoreAfterHead ? { ...hinted, findings, needsNone: true } : hinted;
  }

  private forRoot({ file, settings }: Task, input: Input): SchemaChoice | undefined {
    if (!settings.schemaByRoot?.length) return undefined;
    const root = rootOf(input.preview(), this.files.scanOptionsFor(settings, file), settings.select)?.expanded;
    const entry = settings.schemaByRoot.findLast((each) => each.root === root);
    if (entry === undefined) return undefined;
    const settingsByEntry = cached(this.settingsByRoot, settings, () => new Map<object, Settings>());
    return this.named(cached(settingsByEntry, entry, () => ({ ...settings, schemas: entry.schemas })));
  }

  private hinted({ file, settings }: Task, input: Input): SchemaChoice {
    const ownFiles = new Set<string | undefined>([file]);
    const options = { file, forbidDoctype: settings.forbidDoctype, ...this.files.optionsFor(settings, ownFiles) };
    const { schema, errors, warnings, version } = attemptLoad(() =>
      this.loaderFor(settings).loadFromHints(input.preview(), options),
    );
    const isOwn = (diagnostic: Diagnostic) => ownFiles.has(diagnostic.file);
    const isSchemas = (diagnostic: Diagnostic) => !isOwn(diagnostic);
    const own = [...findingsOf(errors.filter(isOwn), "error"), ...findingsOf(warnings.filter(isOwn), "warning")];
    const others = own.filter((finding) => unsupportedLanguageOf(finding) !== "Schematron");
    const models =
      others.length < own.length
        ? scanHints(input.preview(), this.files.scanOptionsFor(settings, file)).otherModels
        : [];
    const findings = others.map((finding): Finding => {
      if (unsupportedLanguageOf(finding) !== undefined) return { ...finding, severity: "warning" };
      return finding.severity === "error" ? withCommandLineHint(finding, input) : finding;
    });
    const loaded = { schema, errors: errors.filter(isSchemas), warnings: warnings.filter(isSchemas), version };
    const languages = others.flatMap((finding) => unsupportedLanguageOf(finding) ?? []);
    return {
      ...choiceOf(loaded, undefined, findings),
      unsupportedLanguages: languages.length > 0 ? languages : undefined,
      ruleModels: models.filter(({ language }) => language === "Schematron"),
    };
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
export function limitsForNamedSchema(settings: Settings): Partial<Limits> {
  const limits = { ...settings.limits };
  for (const name of READING_LIMITS) limits[name] = Math.max(limits[name] ?? 0, DEFAULT_LIMITS[name]);
  return limits;
}

function choiceOf(loaded: LoadedSchema, entry: string | undefined, findings: readonly Finding[]): SchemaChoice {
  const first = loaded.errors[0] ?? loaded.warnings[0];
  return { schema: loaded.schema, report: first && schemaSubject(entry ?? first.file ?? "", loaded, true), findings };
}

function withCommandLineHint(finding: Finding, { hasMoreAfterHead }: Input): Finding {
  if (finding.code === "schema-hint") {
    const hints =
      missingUrlOf(finding) === undefined ? [NAME_A_SCHEMA, finding.hint] : [finding.hint, OR_NAME_A_SCHEMA];
    return { ...finding, hint: hints.join(" ").trimEnd() };
  }
  if (finding.code === "no-schema") {
    const isSchema = /\.(xsd|wsdl)$/i.test(finding.file ?? "");
    if (/\.sch$/i.test(finding.file ?? ""))
      return { ...finding, hint: FILE_IS_A_SCHEMA.replace("--schema", "--schematron") };
    return { ...finding, hint: isSchema ? FILE_IS_A_SCHEMA : `${NAME_A_SCHEMA} ${OR_ALLOW_NONE}` };
  }
  if (!hasMoreAfterHead) return finding;
  // The search for hints stopped where the kept head ends, so its syntax error is not a fault of the document.
  const message = `No schema hint was found in the first ${HEAD_MEGABYTES} MB, and a pipe cannot be read twice.`;
  return { severity: "error", code: "no-schema", message, hint: NAME_A_SCHEMA };
}
