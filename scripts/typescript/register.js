// `node --import ./scripts/typescript/register.js file.ts` runs TypeScript from the sources, with no build.
import { register } from "node:module";

register("./hooks.js", import.meta.url);
