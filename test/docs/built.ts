import { execFileSync } from "node:child_process";

/** What a program prints. It imports "xsdfa" as users do, and so gets the build. */
export function runOnBuiltPackage(program) {
  const env = { ...process.env, FORCE_COLOR: undefined };
  return execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8", env });
}
