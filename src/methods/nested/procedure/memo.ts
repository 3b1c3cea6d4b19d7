import type { Work } from '../../../math/work.ts';

/** Results that are kept for as long as the thing that they describe. */
export class Memo<Value> {
  private readonly tables = new WeakMap<object, Map<string, Value>>();

  *work(owner: object, key: string, compute: () => Work<Value>): Work<Value> {
    const table = this.tableOf(owner);
    if (!table.has(key)) table.set(key, yield* compute());
    return table.get(key) as Value;
  }

  value(owner: object, key: string, compute: () => Value): Value {
    const table = this.tableOf(owner);
    if (!table.has(key)) table.set(key, compute());
    return table.get(key) as Value;
  }

  private tableOf(owner: object): Map<string, Value> {
    if (!this.tables.has(owner)) this.tables.set(owner, new Map());
    return this.tables.get(owner) as Map<string, Value>;
  }
}
