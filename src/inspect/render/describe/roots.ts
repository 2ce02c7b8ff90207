import type { ElementModel, Inspection } from "../../model/index.js";

/** The likely roots of a document: the elements of the main namespace that can be the child of nothing declared. */
export function rootsOf(inspection: Inspection): ElementModel[] {
  const { model, spelling } = inspection;
  const contained = new Set(inspection.complexTypes().flatMap((type) => inspection.childrenOf(type)));
  return model.elements.filter(
    (element) =>
      element.name.namespace === spelling.main &&
      !element.abstract &&
      !contained.has(element) &&
      element.heads.length === 0,
  );
}
