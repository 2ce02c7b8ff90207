// Writes the reports in api-report/ from the built declarations, one for each entry, so that a change to the public API
// shows in review. With --check it writes nothing, and fails if a report is out of date.
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { join } from "node:path";
import { entries } from "../rolldown.config.js";

const ROOT = join(import.meta.dirname, "..");
const isCheck = process.argv.includes("--check");

for (const entry of Object.keys(entries)) {
  const { succeeded, apiReportChanged } = Extractor.invoke(configFor(entry), { localBuild: !isCheck });
  if (!succeeded) process.exitCode = 1;
  if (isCheck && apiReportChanged)
    console.error(`The API of "${entry}" has changed. If you mean that, run: npm run api`);
}

function configFor(entry) {
  const file = `dist/${entry}.d.ts`;
  const compilerOptions = { target: "ES2023", module: "NodeNext", lib: ["ES2023"], types: ["node"], strict: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, "package.json"),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: file,
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: "api-report",
        reportTempFolder: ".cache/api-report",
        // A type that an entry mentions without exporting it is part of its API too.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
    },
  });
}
