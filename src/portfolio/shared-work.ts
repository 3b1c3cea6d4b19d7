/** Work that several goals on one net need. Whoever waits for it moves it on. */
import type { Work } from '../math/work.ts';
import type { MemoryBudget } from '../math/resources.ts';
import { shared } from '../math/running.ts';
import type { CompiledNet } from '../net/compile.ts';
import type { Shared } from '../strategy/strategy.ts';

interface Entry {
  readonly work: Work<unknown>;
  readonly result: () => Work<unknown>;
}

export class SharedWork {
  private readonly entries = new WeakMap<CompiledNet, Map<Shared<unknown>, Entry>>();
  private readonly unfinished = new Set<WeakRef<Entry>>();
  /** Strategies ask goals on nets of their own making. What was claimed for one is free again once it is gone. */
  private readonly claims = new FinalizationRegistry<{ bytes: number }>(({ bytes }) =>
    this.memory.release(bytes),
  );

  constructor(private readonly memory: MemoryBudget) {}

  once<T>(net: CompiledNet, compute: Shared<T>): Work<T> {
    return this.entryFor(net, compute).result() as Work<T>;
  }

  dispose(): void {
    for (const entry of this.unfinished) entry.deref()?.work.return(undefined);
  }

  private entryFor(net: CompiledNet, compute: Shared<unknown>): Entry {
    const entries = this.entries.get(net) ?? new Map<Shared<unknown>, Entry>();
    this.entries.set(net, entries);
    let entry = entries.get(compute);
    if (!entry) {
      const work = compute(net, this.accountFor(net), (other) => this.once(net, other));
      entries.set(compute, (entry = { work, result: shared(work) }));
      this.unfinished.add(new WeakRef(entry));
    }
    return entry;
  }

  private accountFor(net: CompiledNet): MemoryBudget {
    const account = { bytes: 0 };
    this.claims.register(net, account);
    return {
      claim: (bytes) => this.memory.claim(bytes) && (account.bytes += bytes) >= 0,
      release: (bytes) => {
        account.bytes -= bytes;
        this.memory.release(bytes);
      },
    };
  }
}
