import { runFor } from '../../math/running.ts';
import type { Work } from '../../math/work.ts';

/** Works that take turns until one has a result. One that ends without drops out. */
export class Race<Result> {
  private readonly shares = new Map<Work<Result | undefined>, number>();

  get isEmpty(): boolean {
    return this.shares.size === 0;
  }

  enter(work: Work<Result | undefined>, share: number): void {
    this.shares.set(work, share);
  }

  /** Multiplies the share of each that is still running. */
  reweigh(factorOf: (work: Work<Result | undefined>) => number): void {
    for (const [work, share] of this.shares) this.shares.set(work, share * factorOf(work));
  }

  /** Each gets this many milliseconds for each share. */
  *round(turn: number): Work<Result | undefined> {
    for (const [work, share] of this.shares) {
      const { end } = yield* runFor(turn * share, work);
      if (end) this.shares.delete(work);
      if (end?.value) return end.value;
    }
    return undefined;
  }

  dispose(): void {
    for (const work of this.shares.keys()) work.return(undefined);
  }
}
