/** Runs groups in a child process, so that a hang or an exhausted heap costs one group and not the run. */
import { fork, type ChildProcess } from "node:child_process";
import type { Outcome } from "./judge.js";
import type { Group, Test } from "./metadata.js";

export interface Result extends Test, Outcome {
  readonly schemas: readonly string[];
}

const PATIENCE_MS = 60_000;

export async function runGroups(groups: readonly Group[]): Promise<Result[]> {
  const results: Result[] = [];
  let child: ChildProcess | undefined;
  for (const group of groups) {
    child ??= await startChild();
    child.send(group);
    const answer = await answerOf(child);
    if (!Array.isArray(answer)) {
      child.kill("SIGKILL");
      child = undefined;
    }
    for (const [index, test] of group.tests.entries()) {
      results.push({ ...test, ...(Array.isArray(answer) ? answer[index]! : answer), schemas: group.schemas });
    }
  }
  child?.disconnect();
  return results;
}

async function startChild(): Promise<ChildProcess> {
  const child = fork(new URL("./child.ts", import.meta.url), {
    execArgv: [...process.execArgv, "--enable-source-maps", "--max-old-space-size=1024"],
  });
  if (Array.isArray(await answerOf(child))) return child;
  child.kill("SIGKILL");
  throw new Error("The library could not be loaded.");
}

/** An outcome for each test, or the one fate of them all. */
function answerOf(child: ChildProcess): Promise<Outcome[] | Outcome> {
  return new Promise((resolve) => {
    const settle = (answer: Outcome[] | Outcome) => {
      clearTimeout(timer);
      child.off("message", settle).off("exit", onExit);
      resolve(answer);
    };
    const onExit = (code: number | null, signal: string | null) =>
      settle({ verdict: "crash", details: [`The process ended with ${signal ?? code}.`] });
    const timer = setTimeout(settle, PATIENCE_MS, { verdict: "hang", details: [`No answer in ${PATIENCE_MS} ms.`] });
    child.on("message", settle).on("exit", onExit);
  });
}
