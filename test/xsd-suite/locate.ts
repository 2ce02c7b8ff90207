import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ARCHIVE = fileURLToPath(new URL("../../../shared/xsts.tar.xz", import.meta.url));
const CACHE = fileURLToPath(new URL("../../.cache", import.meta.url));

/** The path of suite.xml. */
export function locateSuite(folder: string | undefined): string {
  // npm runs scripts in the package's folder, and says where the user was.
  const home = folder === undefined ? unpacked() : resolve(process.env.INIT_CWD ?? "", folder);
  const index = [join(home, "suite.xml"), join(home, "xsts", "suite.xml")].find((path) => existsSync(path));
  if (index === undefined) throw new Error(`There is no suite.xml in ${home}.`);
  return index;
}

/** Unpacks aside and renames, so that no run ever sees half a suite. */
function unpacked(): string {
  if (!existsSync(ARCHIVE)) {
    throw new Error(`Name a folder that holds the suite (github.com/w3c/xsdtests), as there is no ${ARCHIVE}.`);
  }
  const home = join(CACHE, `xsts-${statSync(ARCHIVE).size}`);
  if (existsSync(home)) return home;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${home}-`);
  try {
    execFileSync("tar", ["-xf", ARCHIVE, "-C", draft]);
    renameSync(draft, home);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(home)) throw error;
  }
  return home;
}
