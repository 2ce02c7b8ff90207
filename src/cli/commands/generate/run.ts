/** `xsdfa generate`. */
import { readFileSync } from "node:fs";
import { compileStored } from "../../../api/data/root.js";
import { compiledOf } from "../../../api/index.js";
import { STORED_VERSION, type StoredSchema } from "../../../data/index.js";
import { writeModule } from "../../../data/generate/module.js";
import { DocumentStore } from "../../../data/generate/store.js";
import { listenForSources } from "../../../node/loader.js";
import type { CompiledSchema, ElementDeclaration } from "../../../schema/index.js";
import { likelyMeant, listOf, parseExpandedName, quote } from "../../../support/index.js";
import { namesMeantBy } from "../../../validate/index.js";
import { CommandError, ExitCode } from "../../exit.js";
import { describeFileError, isFileError } from "../../files/errors.js";
import { replaceFiles } from "../../files/output.js";
import { type Io, printLines } from "../../io.js";
import type { ConfigFlags, SchemaFlags } from "../../options.js";
import { reportOnStderr } from "../../report/index.js";
import { attemptLoad, createLoader, loadOptionsOf, schemaSubject, withConfiguredCatalogs } from "../../schemas.js";

export interface GenerateFlags extends SchemaFlags, ConfigFlags {
  readonly schema?: readonly string[];
  readonly root?: readonly string[];
  readonly output?: string;
  readonly check?: boolean;
}

export async function generateCommand(files: readonly string[], flags: GenerateFlags, io: Io): Promise<ExitCode> {
  const output = flags.output === "-" ? undefined : flags.output;
  if (flags.check && output === undefined)
    throw new CommandError("--check needs the module's file, named by --output.");
  const inputs = new Set<string>();
  const loader = createLoader(loadOptionsOf(await withConfiguredCatalogs(flags, files, inputs)), (file) =>
    inputs.add(file),
  );
  const store = new DocumentStore();
  listenForSources(loader, (source, request) => store.add(source, request));
  const loaded = attemptLoad(() => loader.load(files));
  reportOnStderr("generate", [schemaSubject(files[0]!, loaded, true)], io);
  if (loaded.schema === undefined) return ExitCode.trouble;

  const schema = compiledOf(loaded.schema);
  const stored: StoredSchema = {
    version: STORED_VERSION,
    xsdVersion: schema.xsdVersion,
    ...(schema.lenient && { lenient: true }),
    ...(flags.limit && { limits: flags.limit }),
    ...store.contents(schema.limits),
  };
  const [fault] = attemptLoad(() => compileStored(stored)).errors;
  if (fault) throw new CommandError("The schema cannot be put into a module.", [`${fault.file!}: ${fault.message}`]);
  const text = writeModule(schema, rootsOf(schema, flags.root), stored);
  if (output === undefined) io.stdout.write(text);
  else if (flags.check) return check(output, text, io);
  else replaceFiles(new Map([[output, text]]), inputs);
  return ExitCode.ok;
}

/** Git may have changed the line ends, which mean the same to TypeScript. */
function check(file: string, text: string, io: Io): ExitCode {
  let present: string | undefined;
  try {
    present = new TextDecoder().decode(readFileSync(file)).replaceAll("\r\n", "\n");
  } catch (error) {
    if (!isFileError(error)) throw error;
    if (error.code !== "ENOENT") throw new CommandError(`${file} cannot be read: ${describeFileError(error)}.`);
  }
  if (present === text) return ExitCode.ok;
  const state = present === undefined ? "does not exist" : "is stale";
  printLines(io.stderr, [`xsdfa: ${file} ${state}.`, "  Run the same command without --check."]);
  return ExitCode.fault;
}

function rootsOf(schema: CompiledSchema, given: readonly string[] | undefined): ElementDeclaration[] {
  const usable = (elements: Iterable<ElementDeclaration>) => [...elements].filter(({ abstract }) => !abstract);
  const own = usable(schema.entryElements);
  const roots =
    given?.map((name) => rootNamed(schema, name)) ?? (own.length > 0 ? own : usable(schema.elements.values()));
  if (roots.length === 0) throw new CommandError("The schema has no global element that could be a root.");
  return [...new Set(roots)];
}

function rootNamed(schema: CompiledSchema, name: string): ElementDeclaration {
  const found = namesMeantBy(schema, name).flatMap(({ expanded }) => schema.elements.get(expanded) ?? []);
  const shown = (elements: readonly ElementDeclaration[]) =>
    listOf(
      elements.map((each) => each.name.expanded),
      "or",
    );
  const [root, ...others] = found;
  if (root === undefined) {
    const all = [...schema.elements.values()];
    const meant = likelyMeant(parseExpandedName(name.replace(/^[^{]*:/, "")).local, all, (each) => each.name.local);
    const advice = meant ? `Did you mean ${meant.name.expanded}?` : `Name one such as ${shown(all)}.`;
    throw new CommandError(`The schema has no global element ${quote(name, 200)}.`, all.length > 0 ? [advice] : []);
  }
  if (others.length > 0) throw new CommandError(`Several elements are called ${name}.`, [`Name ${shown(found)}.`]);
  if (!root.abstract) return root;
  const advice = root.substitutes.length > 0 ? [`Name a substitute: ${shown(root.substitutes)}.`] : [];
  throw new CommandError(`The element ${name} is abstract, so it is the root of no document.`, advice);
}
