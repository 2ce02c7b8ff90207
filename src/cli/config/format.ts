/**
 * The form of xsdfa.config.json. Files in this form must open for ever, so keys may be added but never changed or
 * removed. xsdfa.config.schema.json says the same for editors, and a test holds the two together.
 */
import { isRootName } from "../../api/index.js";
import {
  adviseOnKey,
  BOOLEAN,
  DEFAULT_LIMITS,
  describe,
  faultsOf,
  isObject,
  mustBe,
  objectWith,
  quote,
  showValue,
  STRING,
  wholeNumber,
  XSD_VERSION,
  type Limits,
  type OptionFault,
  type OptionRule,
  type OptionRules,
  type XsdVersion,
} from "../../support/index.js";

type Paths = string | readonly string[];

/** The keys that a rule may have, and that the top level may have as defaults. */
export interface SettingsData {
  readonly ignore?: Paths;
  readonly schemas?: Paths;
  readonly root?: string | readonly string[];
  readonly catalogs?: Paths;
  readonly xsdVersion?: XsdVersion;
  readonly lenient?: boolean;
  readonly limits?: Partial<Limits>;
  readonly maxErrors?: number;
  readonly forbidDoctype?: boolean;
  readonly maxWarnings?: number;
}

export interface RuleData extends SettingsData {
  readonly files: Paths;
}

export interface ConfigData extends SettingsData {
  readonly $schema?: string;
  readonly version?: 1;
  readonly rules?: readonly RuleData[];
}

const isText = (value: unknown) => typeof value === "string" && value !== "";
const isList = (value: unknown, least: number) => Array.isArray(value) && value.length >= least;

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
  root: oneOrSeveral('name of the form "local" or "{namespace}local"', 1, isRootName),
  catalogs: oneOrSeveral("path", 0),
  xsdVersion: XSD_VERSION,
  lenient: BOOLEAN,
  limits: objectWith(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, wholeNumber(0)]))),
  maxErrors: wholeNumber(1),
  forbidDoctype: BOOLEAN,
  maxWarnings: wholeNumber(0),
};

const RULE: OptionRules<RuleData> = { files: oneOrSeveral("glob", 1), ...SETTINGS };

const CONFIG: OptionRules<ConfigData> = {
  $schema: STRING,
  version: { wanted: "the number 1", accepts: (value) => value === 1 },
  rules: {
    wanted: "a list of one or more rules",
    accepts: (value) => isList(value, 1),
    items: objectWith(RULE, ["files"]),
  },
  ...SETTINGS,
};

/** The members of a rule, or of the top level, that are settings. */
export function settingsIn(data: SettingsData): SettingsData {
  return Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(SETTINGS, key)));
}

/** Every way in which parsed JSON falls short of `ConfigData`. */
export function faultsOfConfig(data: unknown): string[] {
  if (isObject(data) && "version" in data && typeof data.version === "number" && data.version > 1) {
    return [`It is in version ${data.version} of the format, and this xsdfa reads version 1. Upgrade xsdfa.`];
  }
  return faultsOf(data, objectWith(CONFIG)).map(sentenceFor);
}

function sentenceFor(fault: OptionFault): string {
  const subject = fault.path || "The top level";
  switch (fault.kind) {
    case "wrong":
      return mustBe(subject, fault.wanted, showJson(fault.value));
    case "unknown":
      return `${subject} has the unknown key ${quote(fault.key)}. ${adviseOnKey(fault.key, fault.known, "Its keys")}`;
    case "missing":
      return `${subject} needs the key "${fault.key}".`;
  }
}

/** The config file's docs say "list", since its readers need not know JavaScript. */
function showJson(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  return typeof value === "number" ? describe(value) : showValue(value);
}
