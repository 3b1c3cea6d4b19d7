/** Hands out names that differ from each other and from those taken, in constant time each. */
export class FreshNames {
  private readonly taken: Set<string>;
  private readonly suffixes = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  /** `wanted` if it is free, and otherwise `wanted_2`, `wanted_3` and so on. */
  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name)) {
      const suffix = (this.suffixes.get(wanted) ?? 1) + 1;
      this.suffixes.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** A distinct legal name for each id. `mend` makes a name legal, and ids that it leaves alone are kept. */
export function legalNames(ids: readonly string[], mend: (id: string) => string): Map<string, string> {
  const fresh = new FreshNames(ids.filter((id) => mend(id) === id));
  return new Map(ids.map((id) => [id, mend(id) === id ? id : fresh.claim(mend(id))]));
}
