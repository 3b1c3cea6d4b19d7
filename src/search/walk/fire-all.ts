/** Walks until every transition has fired. Random tours, steered walks and leads share the time by what they have gained. */
import type { Random } from '../../math/random.ts';
import { runFor } from '../../math/running.ts';
import type { Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { FirstFirings } from './first-firings.ts';
import { MANNERS, Steering } from './steering.ts';
import { tourLengths, Tours } from './tours.ts';

/** A small net is done within these, and so gets the same runs on every machine. */
const EQUAL_TURNS = 40;
const MOST_FRUITLESS_TURNS = 20_000;
const LONGEST = { tour: 50_000, steered: 2_000_000 };
/** The milliseconds after which a gain counts for a third. */
const MEMORY = 30;

/** One kind of walk. Its share of the time follows its recent rate of gain. */
class Source {
  account = 0;
  private gain = 0;
  private time = 0;

  constructor(readonly walk: () => Work<void>) {}

  book(gain: number, time: number): void {
    const fading = Math.exp(-time / MEMORY);
    this.gain = this.gain * fading + gain;
    this.time = this.time * fading + time;
    this.account += (time * this.time) / (this.gain + 1);
  }
}

/** Each in turn, in a random order, for as long as there are any. */
function* drawsFrom(items: ReadonlySet<number>, random: Random): Generator<number, never> {
  for (;;) {
    const left = [...items];
    while (left.length > 0) {
      const at = Math.floor(random() * left.length);
      const item = left[at];
      left[at] = left[left.length - 1];
      left.pop();
      if (items.has(item)) yield item;
    }
  }
}

/** `keep` gets each run that fires something new, and must take that out of `unfired`. False if it gives up. */
export function* fireAll(
  net: CompiledNet,
  unfired: ReadonlySet<number>,
  keep: (run: readonly number[]) => void,
  review?: (isStale: boolean) => void,
): Work<boolean> {
  const [tours, fruitful] = [new Tours(net), [] as (readonly number[])[]];
  const { random } = tours;
  const [steering, aims] = [new Steering(net, random), drawsFrom(unfired, random)];
  const firings = new FirstFirings(net, unfired, (run) => {
    fruitful.push(run);
    keep(run);
  });
  /** Rare transitions lie behind each other, so many walks go on from a late run that fired one. */
  const drawPrefix = (): number[] => {
    const earlier = random() < 0.4 ? [] : (fruitful[Math.floor(fruitful.length * Math.sqrt(random()))] ?? []);
    return earlier.slice(0, Math.ceil(earlier.length * Math.sqrt(random())));
  };
  const steps = tourLengths(32 + Math.min(2 * net.transitions.length, 500), LONGEST.tour);
  const walks = [
    new Source(function* () {
      yield* firings.from((yield* tours.next(steps.next().value, drawPrefix())).run);
    }),
    ...MANNERS.map((manner) => {
      const efforts = tourLengths(2000, LONGEST.steered);
      return new Source(function* () {
        yield* firings.from(
          yield* steering.towards(aims.next().value, manner, drawPrefix(), efforts.next().value),
        );
      });
    }),
  ];
  const leads = new Source(() => firings.followLead());

  for (let [turn, fruitless] = [0, 0]; unfired.size > 0; turn++) {
    if (fruitless > MOST_FRUITLESS_TURNS) return false;
    const sources = firings.hasLead ? [...walks, leads] : walks;
    const source =
      turn < EQUAL_TURNS
        ? sources[turn % sources.length]
        : sources.reduce((a, b) => (b.account < a.account ? b : a));
    const left = unfired.size;
    const { spent } = yield* runFor(Infinity, source.walk());
    if (turn >= EQUAL_TURNS) source.book(left - unfired.size, spent);
    fruitless = unfired.size < left ? 0 : fruitless + 1;
    if (turn >= EQUAL_TURNS) review?.(fruitless > EQUAL_TURNS + turn / 4);
  }
  return true;
}
