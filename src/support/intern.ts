/**
 * The engine's one copy of a text, as property keys have. Two such copies are compared by address, and none keeps a
 * longer string alive. The engine forgets it once nothing else holds it.
 */
export function intern(text: string): string {
  const table = Object.create(null) as Record<string, true>;
  table[text] = true;
  return Object.keys(table)[0]!;
}
