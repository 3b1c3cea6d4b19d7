/** Some reachable markings from random walks. A condition that varies among them is not worth a proof that it cannot. */
import type { Formula } from '../../math/formula.ts';
import { seededRandom } from '../../math/random.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { compilePredicate } from '../predicate.ts';
import { Walker } from '../walk/walker.ts';

const MOST = { markings: 2000, counts: 2_000_000 };
const WALKS = 20;

export class Samples {
  constructor(private readonly markings: readonly Float64Array[]) {}

  /** Those that have one value in all samples. */
  *steady<F extends Formula>(conditions: readonly F[]): Work<F[]> {
    const found: F[] = [];
    let at = 0;
    for (const condition of conditions) {
      const test = compilePredicate(condition, (place) => this.markings[at][place]);
      at = 0;
      const first = test();
      while (at < this.markings.length && test() === first) at++;
      if (at === this.markings.length) found.push(condition);
      yield;
    }
    return found;
  }
}

/** For `task.once`. */
export function* sharedSamples(net: CompiledNet): Work<Samples> {
  const [walker, random] = [new Walker(net), seededRandom(1)];
  const markings = [walker.marking.slice()];
  const each = Math.min(MOST.markings, MOST.counts / net.places.length) / WALKS;
  for (let walk = 0; walk < WALKS; walk++) {
    const stride = 2 ** (walk % 8);
    walker.restart();
    for (let step = 1; step <= each * stride && walker.count > 0; step++) {
      walker.fire(walker.enabled[Math.floor(random() * walker.count)], 1);
      if (walker.overflowed) break;
      if (step % stride === 0 || walker.count === 0) markings.push(walker.marking.slice());
      if (step % 256 === 0) yield;
    }
  }
  return new Samples(markings);
}
