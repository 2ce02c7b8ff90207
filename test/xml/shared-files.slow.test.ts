/** Every file in ../shared, those in its archives too, gives the scanner the same events and faults as saxes alone. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { read } from "./read.js";

const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));

function unpack(archive: string): string {
  const folder = mkdtempSync(join(tmpdir(), "xsdfa-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("tar", ["-xf", archive, "-C", folder]);
  return folder;
}

it
  .skipIf(!existsSync(SHARED))
  .each(["real", "cases", "faults", "specs", "repository.tar.xz", "schematron.tar.xz", "xsts.tar.xz"])("%s", (name) => {
  const folder = name.endsWith(".tar.xz") ? unpack(join(SHARED, name)) : join(SHARED, name);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const differing = files.filter((file) => {
    const bytes = readFileSync(file);
    return !isDeepStrictEqual(read(bytes), read(bytes, { withoutScanner: true }));
  });
  expect(files).not.toEqual([]);
  expect(differing).toEqual([]);
});
