/** Nets for tests: written in one line, or random. */
import fc from 'fast-check';
import { readTina } from '../formats/tina/read.ts';
import type { CompiledNet } from '../net/compile.ts';
import type { Arc, ArcKind, Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';

/** Tina's syntax, with `;` for a new line: `net('pl p (1); tr t p -> q')`. */
export function net(text: string): Net {
  return readTina(text.replaceAll(';', '\n')).net;
}

export function compiled(text: string): CompiledNet {
  return prepareNet(net(text));
}

/** Places p0, p1, ... and transitions t0, t1, ... With `plain`, no inhibitor arcs and no capacities. */
export function randomNets({ places = 4, transitions = 4, plain = false } = {}): fc.Arbitrary<Net> {
  const place = fc.record({
    tokens: fc.constantFrom(0, 0, 1, 1, 2, 3),
    room: plain ? fc.constant(undefined) : fc.constantFrom(undefined, undefined, undefined, undefined, 0, 2),
  });
  const kinds: ArcKind[] = [
    'input',
    'input',
    'input',
    'output',
    'output',
    'output',
    'read',
    ...(plain ? [] : ['inhibitor' as const]),
  ];
  const arc = fc.record({
    kind: fc.constantFrom(...kinds),
    place: fc.nat(places - 1),
    weight: fc.constantFrom(1, 1, 1, 2, 2, 3),
  });
  const transition = fc.tuple(
    fc.nat(places - 1),
    fc.constantFrom(1, 1, 1, 1, 2, 0),
    fc.array(arc, { minLength: 1, maxLength: 3 }),
  );
  const shapes = fc.tuple(
    fc.array(place, { minLength: places, maxLength: places }),
    fc.array(transition, { minLength: Math.min(2, transitions), maxLength: transitions }),
  );
  return fc.noBias(shapes).map(([placeShapes, transitionShapes]) => ({
    places: placeShapes.map(({ tokens, room }, index) => ({
      id: `p${index}`,
      tokens,
      ...(room !== undefined && { capacity: tokens + room }),
    })),
    transitions: transitionShapes.map((_, index) => ({ id: `t${index}` })),
    arcs: transitionShapes.flatMap(([from, weight, more], index) =>
      [...(weight > 0 ? [{ kind: 'input' as const, place: from, weight }] : []), ...more].map(
        (shape, position): Arc => ({
          ...shape,
          id: `a${index}-${position}`,
          place: `p${shape.place}`,
          transition: `t${index}`,
        }),
      ),
    ),
  }));
}

/** Conditions over the places of `randomNets`. */
export function randomConditions(places = 4): fc.Arbitrary<string> {
  const name = fc.nat(places - 1).map((index) => `p${index}`);
  const sum = fc.oneof(
    name,
    fc.tuple(name, fc.constantFrom('+', '-', '+ 2 *'), name).map((words) => words.join(' ')),
  );
  const atom = fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(sum, fc.constantFrom('=', '>=', '>=', '<=', '!=', '>'), fc.nat(4))
        .map((words) => words.join(' ')),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(sum, fc.constantFrom('mod 2 =', 'mod 3 ='), fc.nat(1))
        .map((words) => words.join(' ')),
    },
    { weight: 1, arbitrary: fc.constantFrom('deadlock', 'enabled(t0)', 'not enabled(t0)') },
  );
  const cube = fc.array(atom, { minLength: 1, maxLength: 3 }).map((atoms) => atoms.join(' and '));
  return fc.noBias(fc.array(cube, { minLength: 1, maxLength: 2 })).map((cubes) => cubes.join(' or '));
}
