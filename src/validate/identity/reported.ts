import type { NodeAddress } from "../report/address.js";

/** Large schemas put one element under many constraints with the same fields. Its values get one error, not one each. */
export class ReportedValues {
  private readonly byAddress = new Map<NodeAddress, Set<string>>();

  /** True the first time that it is asked about these values of this element. */
  isNew(address: NodeAddress, texts: string): boolean {
    const reported = this.byAddress.get(address) ?? new Set();
    if (reported.has(texts)) return false;
    this.byAddress.set(address, reported.add(texts));
    return true;
  }
}
