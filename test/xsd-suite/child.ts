/** The process in which tests run: it answers each group with its outcomes. */
import { judge } from "./judge.js";
import type { Group } from "./metadata.js";

process.on("message", (group: Group) => process.send!(judge(group)));
process.send!([]);
