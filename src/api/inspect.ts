import { Inspection, type SchemaModel } from "../inspect/model/index.js";
import { compiledOf, type Schema } from "./schema.js";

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

const models = new WeakMap<Schema, SchemaModel>();

/** The elements and types of a schema, and through each type its automaton. One schema always gives the same model. */
export function inspectSchema(schema: Schema): SchemaModel {
  let model = models.get(schema);
  if (model === undefined) models.set(schema, (model = new Inspection(compiledOf(schema)).model));
  return model;
}
