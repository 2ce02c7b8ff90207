/**
 * The form of xsdfa.config.json. Files in this form must open for ever, so keys may be added but never changed or
 * removed. xsdfa.config.schema.json says the same for editors, and a test holds the two together.
 */
import { isRootName } from "../../api/index.js";
import { DEFAULT_LIMITS, likelyMeant, type Limits, listOf, quote, type XsdVersion } from "../../support/index.js";

type Paths = string | readonly string[];

export interface RuleData {
  readonly files: Paths;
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

export interface ConfigData {
  readonly $schema?: string;
  readonly version?: 1;
  readonly rules: readonly RuleData[];
  readonly maxWarnings?: number;
}

/** Gives a sentence for each fault of the value that is found `at` a place such as `rules[0].files`. */
type Check = (value: unknown, at: string) => string[];

function expecting(wanted: string, accepts: (value: unknown) => boolean): Check {
  return (value, at) => (accepts(value) ? [] : [`${at} must be ${wanted}, not ${describe(value)}.`]);
}

const isText = (value: unknown) => typeof value === "string" && value !== "";
const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const flag = expecting("true or false", (value) => typeof value === "boolean");

function wholeNumber(least: number): Check {
  return expecting(`a whole number, ${least} or more`, (value) => Number.isInteger(value) && Number(value) >= least);
}

function list(item: Check, wanted: string, least: number): Check {
  const whole = expecting(wanted, (value) => Array.isArray(value) && value.length >= least);
  return (value, at) => [
    ...whole(value, at),
    ...(Array.isArray(value) ? value.flatMap((member, index) => item(member, `${at}[${index}]`)) : []),
  ];
}

function oneOrSeveral(noun: string, least: number, accepts = isText): Check {
  const several = list(expecting(`a ${noun}`, accepts), `a ${noun} or a list of them`, least);
  return (value, at) => (accepts(value) ? [] : several(value, at));
}

function record(members: Record<string, Check>, required?: string): Check {
  const checks = new Map(Object.entries(members));
  return (value, at) => {
    const name = at === "" ? "The top level" : at;
    if (!isObject(value)) return [`${name} must be an object, not ${describe(value)}.`];
    const faults = Object.entries(value).flatMap(
      ([key, member]) =>
        checks.get(key)?.(member, at === "" ? key : `${at}.${key}`) ?? [unknownKey(name, key, [...checks.keys()])],
    );
    return required === undefined || required in value ? faults : [...faults, `${name} needs the key "${required}".`];
  };
}

function unknownKey(owner: string, key: string, known: readonly string[]): string {
  const meant = likelyMeant(key, known, String);
  const advice = meant ? `Did you mean "${meant}"?` : `Its keys are ${listOf(known, "and", Infinity)}.`;
  return `${owner} has the unknown key ${quote(key)}. ${advice}`;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (typeof value === "number") return `the number ${value}`;
  return typeof value === "string" ? quote(value) : isObject(value) ? "an object" : String(value);
}

const RULE: Record<keyof RuleData, Check> = {
  files: oneOrSeveral("glob", 1),
  ignore: oneOrSeveral("glob", 0),
  schemas: oneOrSeveral("path", 1),
  root: oneOrSeveral('name of the form "local" or "{namespace}local"', 1, isRootName),
  catalogs: oneOrSeveral("path", 0),
  xsdVersion: expecting('the string "1.0" or "1.1"', (value) => value === "1.0" || value === "1.1"),
  lenient: flag,
  limits: record(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, wholeNumber(0)]))),
  maxErrors: wholeNumber(1),
  forbidDoctype: flag,
  maxWarnings: wholeNumber(0),
};

const CONFIG: Record<keyof ConfigData, Check> = {
  $schema: expecting("a string", (value) => typeof value === "string"),
  version: expecting("the number 1", (value) => value === 1),
  rules: list(record(RULE, "files"), "a list of one or more rules", 1),
  maxWarnings: wholeNumber(0),
};

/** Every way in which parsed JSON falls short of `ConfigData`. */
export function faultsOfConfig(data: unknown): string[] {
  if (isObject(data) && "version" in data && typeof data.version === "number" && data.version > 1) {
    return [`It is in version ${data.version} of the format, and this xsdfa reads version 1. Upgrade xsdfa.`];
  }
  return record(CONFIG, "rules")(data, "");
}
