/**
 * The form of xsdfa.config.json. Files in this form must open for ever, so keys may be added but never changed or
 * removed. xsdfa.config.schema.json says the same for editors, and a test holds the two together.
 */
import { isRootName } from "../../api/index.js";
import { LIST_OF_LINT_CODES, type LintCode } from "../../schema/lint/codes.js";
import {
  BOOLEAN,
  DEFAULT_LIMITS,
  OBJECT,
  objectWith,
  STRING,
  wholeNumber,
  XSD_VERSION,
  type Limits,
  type OptionRule,
  type OptionRules,
  type XsdVersion,
} from "../../support/index.js";
import { isElementPath } from "../../xml/index.js";
import { faultsOfStored, VERSION_1 } from "../files/stored.js";

type Paths = string | readonly string[];

/** The keys that a rule may have, and that the top level may have as defaults. */
export interface SettingsData {
  readonly ignore?: Paths;
  readonly schemas?: Paths;
  readonly schematron?: Paths;
  readonly phase?: string;
  readonly root?: string | readonly string[];
  readonly select?: string | readonly string[];
  readonly schemaByRoot?: Readonly<Record<string, Paths>>;
  readonly allowNoSchema?: boolean;
  readonly catalogs?: Paths;
  readonly xsdVersion?: XsdVersion;
  readonly lenient?: boolean;
  readonly limits?: Partial<Limits>;
  readonly maxErrors?: number;
  readonly forbidDoctype?: boolean;
  readonly localEntities?: boolean;
  readonly xinclude?: boolean;
  readonly lint?: boolean;
  readonly lintOff?: readonly LintCode[];
  readonly maxWarnings?: number;
}

export interface RuleData extends SettingsData {
  readonly files: Paths;
}

export interface ConfigData extends SettingsData {
  readonly $schema?: string;
  readonly version?: 1;
  readonly rules?: readonly RuleData[];
  readonly gitignore?: boolean;
  readonly baseline?: string;
}

const isText = (value: unknown) => typeof value === "string" && value !== "";
const isList = (value: unknown, least: number) => Array.isArray(value) && value.length >= least;
const isPaths = (value: unknown) => isText(value) || (isList(value, 1) && (value as unknown[]).every(isText));

function oneOrSeveral(noun: string, least: number, accepts = isText): OptionRule {
  return {
    wanted: `a ${noun} or a list of them`,
    accepts: (value) => accepts(value) || isList(value, least),
    items: { wanted: `a ${noun}`, accepts },
  };
}

const SETTINGS: OptionRules<SettingsData> = {
  ignore: oneOrSeveral("glob", 0),
  schemas: oneOrSeveral("path", 1),
  schematron: oneOrSeveral("path", 0),
  phase: { wanted: "the name of a phase", accepts: isText },
  root: oneOrSeveral('name of the form "local" or "{namespace}local"', 1, isRootName),
  select: oneOrSeveral('path such as "Envelope/Body/*"', 1, isElementPath),
  schemaByRoot: {
    wanted: 'an object that maps names of the form "local" or "{namespace}local" to paths',
    accepts: (value) =>
      OBJECT.accepts(value) &&
      Object.entries(value as object).every(([name, paths]) => isRootName(name) && isPaths(paths)),
  },
  allowNoSchema: BOOLEAN,
  catalogs: oneOrSeveral("path", 0),
  xsdVersion: XSD_VERSION,
  lenient: BOOLEAN,
  limits: objectWith(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, wholeNumber(0)]))),
  maxErrors: wholeNumber(1),
  forbidDoctype: BOOLEAN,
  localEntities: BOOLEAN,
  xinclude: BOOLEAN,
  lint: BOOLEAN,
  lintOff: LIST_OF_LINT_CODES,
  maxWarnings: wholeNumber(0),
};

const RULE: OptionRules<RuleData> = { files: oneOrSeveral("glob", 1), ...SETTINGS };

const CONFIG: OptionRules<ConfigData> = {
  $schema: STRING,
  version: VERSION_1,
  rules: {
    wanted: "a list of one or more rules",
    accepts: (value) => isList(value, 1),
    items: objectWith(RULE, ["files"]),
  },
  gitignore: BOOLEAN,
  baseline: { wanted: "a path", accepts: isText },
  ...SETTINGS,
};

/** The members of a rule, or of the top level, that are settings. */
export function settingsIn(data: SettingsData): SettingsData {
  return Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(SETTINGS, key)));
}

/** Every way in which parsed JSON falls short of `ConfigData`. */
export function faultsOfConfig(data: unknown): string[] {
  return faultsOfStored(data, objectWith(CONFIG));
}
