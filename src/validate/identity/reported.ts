import type { Place } from "../report/place.js";

/** Large schemas put one element under many constraints with the same fields. Its values get one error, not one each. */
export class ReportedValues {
  private readonly byPlace = new Map<Place, Set<string>>();

  /** True the first time that it is asked about these values of this element. */
  isNew(place: Place, texts: string): boolean {
    const reported = this.byPlace.get(place) ?? new Set();
    if (reported.has(texts)) return false;
    this.byPlace.set(place, reported.add(texts));
    return true;
  }
}
