/** Random nets that reductions can shrink. */
import fc from 'fast-check';
import type { ArcKind, Net } from '../net/net.ts';
import { net } from './nets.ts';

/** Mostly thin chains of empty places, where the rules apply, with a sprinkling of every kind of arc. */
export const sparseNets: fc.Arbitrary<Net> = fc.noBias(
  fc
    .tuple(
      fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2), { minLength: 6, maxLength: 6 }),
      fc.array(
        fc.tuple(
          fc.nat(5),
          fc.nat(5),
          fc.nat(5),
          fc.constantFrom<ArcKind | ''>('', '', '', 'input', 'output', 'read', 'inhibitor'),
          fc.constantFrom(1, 1, 2),
        ),
        { minLength: 4, maxLength: 7 },
      ),
      fc.nat(14),
      fc.nat(11),
      fc.nat(11),
    )
    .map(([tokens, given, capped, copied, doubled]): Net => {
      const moves: typeof given = capped % 3 === 0 ? [...given, [given[0][1], given[0][0], 0, '', 1]] : given;
      const arcs = moves.flatMap(([from, to, third, kind, weight], index) =>
        (
          [['input', from, 1], ['output', to, 1], ...(kind ? [[kind, third, weight]] : [])] as [
            ArcKind,
            number,
            number,
          ][]
        ).map(([kind, place, weight]) => ({ kind, place: `p${place}`, transition: `t${index}`, weight })),
      );
      const twins = arcs
        .filter(({ place }) => place === `p${copied}`)
        .map((arc) => ({ ...arc, place: 'twin' }));
      return {
        places: [
          ...tokens.map((count, index) => ({
            id: `p${index}`,
            tokens: count,
            capacity: index === capped ? count + 1 : undefined,
          })),
          { id: 'twin', tokens: capped % 3 },
        ],
        transitions: moves.map((_, index) => ({ id: `t${index}` })),
        arcs: [...arcs, ...twins].map((arc, index) => ({
          ...arc,
          id: `a${index}`,
          weight:
            arc.place === `p${doubled}` && (copied % 2 === 0 || arc.kind === 'output')
              ? 2 * arc.weight
              : arc.weight,
        })),
      };
    }),
);

/** Blocks in sequence, choice, loop and fork with join, between `start` and `end`. One stray arc may spoil them. */
export const blockNets: fc.Arbitrary<Net> = fc.noBias(
  fc.array(fc.nat(11), { minLength: 30, maxLength: 30 }).map((draws) => {
    const draw = (): number => draws.pop() ?? 0;
    const [places, steps] = [['start', 'end'], [] as string[]];
    const fresh = (): string => places[places.push(`p${places.length}`) - 1];
    function block(from: string, to: string, depth: number): void {
      const shape = depth === 0 ? 0 : draw() % 5;
      if (shape === 0) return void steps.push(`${from} -> ${to}`);
      const [a, b] = shape === 2 || shape === 3 ? [from, to] : [fresh(), fresh()];
      block(a, b, depth - 1);
      if (shape === 1) steps.push(`${from} -> ${a}`, `${b} -> ${to}`);
      else if (shape === 2) block(a, b, depth - 1);
      else if (shape === 3) block(b, a, depth - 1);
      else {
        const [c, d] = [fresh(), fresh()];
        block(c, d, depth - 1);
        steps.push(`${from} -> ${a} ${c}`, `${b} ${d} -> ${to}`);
      }
    }
    block('start', 'end', 2);
    steps.push(['end -> start', 'end ->', 'end*2 ->'][draw() % 3]);
    const any = (): string => places[draw() % places.length];
    const [spoilt, stray] = [draw() % steps.length, ['', '', '', '*1', '?1', '?-2'][draw() % 6]];
    const strayPlace = any();
    if (stray && !steps[spoilt].includes(strayPlace))
      steps[spoilt] = `${strayPlace}${stray} ${steps[spoilt]}`;
    const marked = new Map([[any(), draw() % 3]]).set('start', 1 + (draw() % 4));
    return net(
      [
        ...Array.from(marked, ([place, tokens]) => `pl ${place} (${tokens})`),
        ...steps.map((step, at) => `tr t${at} ${step}`),
      ].join(';'),
    );
  }),
);
