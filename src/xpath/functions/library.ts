import { aggregateFunctions } from "./aggregates.js";
import { contextFunctions } from "./context.js";
import { dateFunctions } from "./dates.js";
import type { Definition } from "./definition.js";
import { nodeFunctions } from "./nodes.js";
import { numberFunctions } from "./numbers.js";
import { patternFunctions } from "./patterns.js";
import { sequenceFunctions } from "./sequences.js";
import { stringFunctions } from "./strings.js";
import { uriFunctions } from "./uris.js";

let library: ReadonlyMap<string, Definition> | undefined;

/** All of Functions and Operators 1.0, by local name. */
export function functionLibrary(): ReadonlyMap<string, Definition> {
  library ??= new Map(
    [
      aggregateFunctions,
      contextFunctions,
      dateFunctions,
      nodeFunctions,
      numberFunctions,
      patternFunctions,
      sequenceFunctions,
      stringFunctions,
      uriFunctions,
    ].flatMap((definitions) => Object.entries(definitions())),
  );
  return library;
}
