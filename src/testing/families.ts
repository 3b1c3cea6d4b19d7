/** Well-known nets of any size, for tests and benchmarks. */
import type { Net } from '../net/net.ts';
import { net } from './nets.ts';

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Ciardo and Tilgner's Kanban line: four cells, of which the middle two work in step. */
export function kanban(cards: number): Net {
  const cell = (n: number): string =>
    `pl free${n} (${cards}); tr ok${n} busy${n} -> out${n}; tr redo${n} busy${n} -> back${n}; tr again${n} back${n} -> busy${n}`;
  const line = [
    'tr enter free0 -> busy0',
    'tr fork out0 free1 free2 -> free0 busy1 busy2',
    'tr join out1 out2 free3 -> free1 free2 busy3',
    'tr leave out3 -> free3',
  ];
  return net([...range(4).map(cell), ...line].join(';'));
}

/** Ciardo and Trivedi's flexible manufacturing system, with this many parts of each of three kinds. */
export function manufacturing(parts: number): Net {
  return net(`pl a (${parts}); pl b (${parts}); pl c (${parts}); pl m1 (3); pl m2 (1); pl m3 (2)
    tr aStart a -> aWait; tr aLoad aWait m1 -> aWork; tr aDone aWork -> m1 aMade
    tr aAlone aMade -> aShip; tr aPair aMade -> aJoin; tr aBack aShip -> a
    tr bStart b -> bWait; tr bLoad bWait m2 -> bWork; tr bDone bWork -> m2 bMade
    tr bAlone bMade -> bShip; tr bPair bMade -> bJoin; tr bBack bShip -> b
    tr pair aJoin bJoin -> ab; tr abStart ab -> abWait; tr abLoad abWait m3 -> abWork
    tr abDone abWork -> m3 abShip; tr abBack abShip -> a b
    tr cStart c -> cWork; tr cDone cWork m2 -> m2 cShip; tr cBack cShip -> c`);
}

/** Each takes either fork first. */
export function philosophers(count: number): Net {
  const seat = (n: number): string => {
    const [left, right] = [`fork${n}`, `fork${(n + 1) % count}`];
    return `pl think${n} (1); pl ${left} (1); tr l${n} think${n} ${left} -> hasL${n}; tr r${n} think${n} ${right} -> hasR${n}
      tr lr${n} hasL${n} ${right} -> eat${n}; tr rl${n} hasR${n} ${left} -> eat${n}; tr end${n} eat${n} -> think${n} ${left} ${right}`;
  };
  return net(range(count).map(seat).join(';'));
}

/** Wide and sparse: a few tokens go round many places. */
export function ring(places: number, tokens: number): Net {
  return net(
    [`pl p0 (${tokens})`, ...range(places).map((n) => `tr t${n} p${n} -> p${(n + 1) % places}`)].join(';'),
  );
}
