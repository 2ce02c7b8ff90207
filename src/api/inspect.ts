import { Inspection, type SchemaModel } from "../inspect/model/index.js";
import type { CompiledSchema } from "../schema/index.js";
import { memoize } from "../support/index.js";
import { compiledOf, type Schema } from "./schema.js";
import { componentOf } from "./views.js";

export type {
  AmbiguityModel,
  AttributeModel,
  AutomatonModel,
  ChildMatch,
  ContentCursor,
  CounterGuard,
  CounterModel,
  CounterUpdate,
  CursorPosition,
  EdgeModel,
  ElementModel,
  ElementParticle,
  FacetModel,
  IdentityConstraintModel,
  ParticleBase,
  ParticleModel,
  PresetValue,
  SchemaModel,
  StateModel,
  TypeModel,
  WildcardModel,
  WildcardParticle,
} from "../inspect/model/index.js";

const modelOf = memoize((schema: CompiledSchema) => new Inspection(schema, componentOf).model);

/** The elements and types of a schema, and through each type its automaton. One schema always gives the same model. */
export function inspectSchema(schema: Schema): SchemaModel {
  return modelOf(compiledOf(schema));
}
