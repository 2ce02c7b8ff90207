// `npm run test:package`: tries the package as its users get it, outside the checkout. It needs the npm registry (or a
// warm cache), git, and Chromium: on the PATH, or named by the variable CHROMIUM.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { checkInBrowser, checkRequiredInBundle } from "./browser.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const ATTW = join(ROOT, "node_modules/.bin/attw");
// Jest is no dependency of ours, since it brings packages that have install scripts.
const JEST = ["jest@30.5.2", "jest-environment-jsdom@30.5.2"];
// Nor is esbuild, for the same reason. It runs without its script.
const ESBUILD = "esbuild@0.28.2";
const work = mkdtempSync(join(tmpdir(), "xsdfa package "));
const tally = { passed: 0, failed: 0 };

try {
  const repository = snapshotRepository();
  const pack = ["pack", "--ignore-scripts", "--json", "--silent", "--pack-destination", work];
  const [{ filename }] = JSON.parse(run(ROOT, "npm", pack));
  const tarball = join(work, filename);
  await check("publint finds nothing", () => lint(tarball));
  await check("attw finds the types of every entry, under every resolution", () => run(ROOT, ATTW, [tarball]));
  const packed = await checkInstalled("npm pack", tarball, "--ignore-scripts");
  await checkInstalled("git URL", `git+${pathToFileURL(repository).href}`);
  await check("the core runs in Chromium under a strict policy", () => checkInBrowser(packed));
  await check("a browser bundle gets the core from require", () => checkRequiredInBundle(packed));
  await check("each runtime's conditions give the core, and xsdfa/node the whole", () => checkConditions(packed));
  await check("a stack trace leads to src", () => checkSourceMaps(packed));
  await check("a generated module type-checks, bundles with esbuild and runs alone", () => checkGenerated(packed));
  await check("Jest with jsdom, in its CommonJS mode", () => checkJest(packed));
} finally {
  rmSync(work, { recursive: true, force: true });
}
console.log(`package: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;

async function check(title, body) {
  try {
    await body();
    tally.passed++;
    console.log(`ok    ${title}`);
  } catch (error) {
    tally.failed++;
    console.log(`FAIL  ${title}\n${error.stack}`);
  }
}

function run(cwd, command, args, expectedStatus = 0) {
  // `npm run --ignore-scripts` hands its flag down, and would change what an install does.
  const env = { ...process.env, npm_config_ignore_scripts: undefined };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 600_000 });
  assert.equal(status, expectedStatus, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** A repository of the working tree as it stands, so that changes are tried before they are committed. */
function snapshotRepository() {
  const repository = join(work, "repository");
  const listed = run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const path of listed.filter((path) => path !== "" && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, path), join(repository, path));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(repository, "git", ["init", "--quiet"]);
  run(repository, "git", ["add", "."]);
  run(repository, "git", [...settings.flatMap((setting) => ["-c", setting]), "commit", "--quiet", "-m", "Snapshot"]);
  return repository;
}

async function lint(tarball) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    level: "warning",
  });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg, { color: false })),
    [],
  );
}

function install(project, ...args) {
  run(project, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...args]);
}

async function checkInstalled(origin, ...installArgs) {
  const project = join(work, origin);
  cpSync(new URL("consumer", import.meta.url), project, { recursive: true });
  cpSync(join(ROOT, "examples"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ name: "consumer", private: true }));
  const node = (...args) => run(project, process.execPath, args);

  await check(`${origin}: installs`, () => install(project, ...installArgs));
  await check(`${origin}: import`, () => node("import.mjs"));
  await check(`${origin}: require`, () => node("require.cjs"));
  await check(`${origin}: require, where ES modules cannot be required`, () =>
    node("--no-experimental-require-module", "require.cjs"),
  );
  await check(`${origin}: types`, () => checkTypes(node));
  await check(`${origin}: the command`, () => checkCommand(project));
  await check(`${origin}: the command's worker threads`, () => checkWorkers(project));
  return project;
}

function checkTypes(node) {
  const tsc = (...args) => node(TSC, "--noEmit", "--strict", "--target", "es2022", ...args);
  const withNodeTypes = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node", "--lib", "es2022"];
  tsc("--module", "node16", "types.mts", "types.cts");
  tsc("--module", "preserve", "--moduleResolution", "bundler", "types.mts");
  tsc("--module", "commonjs", "--moduleResolution", "node10", "--ignoreDeprecations", "6.0", "types.cts");
  tsc("--module", "nodenext", ...withNodeTypes, "types.mts", "types.cts", "node-types.mts");
}

function checkConditions(project) {
  const program = `console.log(typeof require("xsdfa").loadSchema, typeof require("xsdfa/node").loadSchema);
    import("xsdfa").then((xsdfa) => console.log(typeof xsdfa.loadSchema, typeof xsdfa.compileSchema));`;
  for (const condition of ["browser", "worker", "workerd", "edge-light"]) {
    const printed = run(project, process.execPath, ["--conditions", condition, "--eval", program]);
    assert.equal(printed, "undefined function\nundefined function\n", condition);
  }
}

/** The frame of a bad argument's error must name the very line of TypeScript that made it, in both copies. */
function checkSourceMaps(project) {
  const program = `try { require("xsdfa").compileSchema(1); } catch (error) { console.log(error.stack); }`;
  for (const copy of ["--experimental-require-module", "--no-experimental-require-module"]) {
    const stack = run(project, process.execPath, ["--enable-source-maps", copy, "--eval", program]);
    const [, file, line] = /^ +at .*?\((.*):(\d+):\d+\)$/m.exec(stack);
    assert.match(file, /node_modules.xsdfa.src.*\.ts$/, stack);
    const source = readFileSync(file.startsWith("file:") ? new URL(file) : file, "utf8");
    assert.match(source.split("\n")[line - 1], /new TypeError\(/, stack);
  }
}

function checkJest(project) {
  install(project, "--ignore-scripts", ...JEST);
  run(project, join(project, "node_modules/.bin/jest"), ["--env", "jsdom", "--no-watchman", "jsdom.test.js"]);
}

/** The bundle runs in a folder that has no packages and no schema. */
function checkGenerated(project) {
  xsdfa(project, ["generate", "order.xsd", "--root", "order", "-o", "generated/order.ts"], 0);
  run(project, process.execPath, [
    TSC,
    "--noEmit",
    "--strict",
    "--target",
    "es2022",
    "--module",
    "node16",
    "use-generated.ts",
  ]);
  install(project, "--ignore-scripts", ESBUILD);
  for (const platform of ["node", "browser"]) {
    const bundle = join(work, `bundle-for-${platform}.cjs`);
    const flags = ["--bundle", "--minify", `--platform=${platform}`, `--outfile=${bundle}`];
    run(project, join(project, "node_modules/.bin/esbuild"), ["use-generated.ts", ...flags]);
    assert.equal(run(work, process.execPath, [bundle]), "0.10 standard false\n");
  }
}

function xsdfa(project, args, expectedStatus) {
  return run(project, join(project, "node_modules/.bin/xsdfa"), args, expectedStatus);
}

function checkCommand(project) {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal(xsdfa(project, ["--version"], 0).trim(), version);
  xsdfa(project, ["validate", "--schema", "order.xsd", "order.xml"], 0);
  assert.match(xsdfa(project, ["validate", "--schema", "order.xsd", "order-invalid.xml"], 1), /custmer/);
  xsdfa(project, ["validate", "--schema", "absent.xsd", "order.xml"], 2);
  xsdfa(project, ["check", "order.xsd"], 0);
  assert.match(xsdfa(project, ["inspect", "order.xsd", "Order", "--format", "svg"], 0), /<svg/);
  xsdfa(project, ["diff", "order.xsd", "order.xsd"], 0);
}

function checkWorkers(project) {
  mkdirSync(join(project, "many"));
  for (let index = 0; index < 20; index++) {
    cpSync(join(project, index % 5 === 0 ? "order-invalid.xml" : "order.xml"), join(project, `many/${index}.xml`));
  }
  const files = readdirSync(join(project, "many")).map((name) => `many/${name}`);
  const report = (jobs) =>
    xsdfa(project, ["validate", "--schema", "order.xsd", "--format", "json", "--jobs", jobs, ...files], 1);
  assert.deepEqual(JSON.parse(report("2")), JSON.parse(report("1")));
}
