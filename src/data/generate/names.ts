/** Names in a generated module. */

export class UniqueNames {
  private readonly taken = new Set<string>();

  /** The first of the wanted names that is free, or else the last with a number. */
  take(wanted: readonly string[]): string {
    let name = wanted.find((each) => !this.taken.has(each));
    for (let number = 2; name === undefined || this.taken.has(name); number++) name = `${wanted.at(-1)!}_${number}`;
    this.taken.add(name);
    return name;
  }
}

/** `purchase-order` is `PurchaseOrder`. No keyword, and none of the module's other names, starts with a capital. */
export function capitalized(name: string): string {
  const words = name.match(/[\p{L}\p{Mn}\p{Nd}_]+/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  return /^[\p{L}_]/u.test(joined) ? joined : `_${joined}`;
}
