import type { ExitCode } from "../exit.js";
import type { Io } from "../io.js";
import type { ReportFlags } from "../options.js";
import { openReport, type Subject } from "../report/index.js";
import { Progress } from "../report/progress.js";
import type { Counters } from "./counters.js";
import type { Plan } from "./plan.js";
import { Tally } from "./tally.js";
import type { Outcome } from "./task.js";

/** Reports the outcomes of a plan as they arrive, each schema once, before the first document that uses it. */
export async function reportRun(
  { tasks, remarks }: Plan,
  outcomes: AsyncIterable<Outcome>,
  counters: Counters,
  flags: ReportFlags,
  io: Io,
): Promise<ExitCode> {
  const totalBytes = tasks.reduce((sum, { size }) => sum + size, 0);
  let files = 0;
  const progress = new Progress(io, () => ({ files, totalFiles: tasks.length, bytes: counters.bytes, totalBytes }));
  const tally = new Tally("document", openReport("validate", flags, progress.io));
  const isNew = firstSightings();
  if (!flags.quiet) progress.start();
  try {
    for (const remark of remarks) tally.add(remark);
    for await (const { document, schema } of outcomes) {
      if (schema && isNew(schema)) tally.add(schema);
      tally.add(document);
      files++;
    }
  } finally {
    progress.stop();
  }
  return tally.end();
}

/** Each thread makes its own report of a schema, so reports are compared by content; by identity first, for speed. */
function firstSightings(): (schema: Subject) => boolean {
  const objects = new WeakSet<Subject>();
  const contents = new Set<string>();
  return (schema) => {
    if (objects.has(schema)) return false;
    objects.add(schema);
    const before = contents.size;
    return contents.add(JSON.stringify(schema.findings)).size > before;
  };
}
