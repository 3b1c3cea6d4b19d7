/**
 * Condition 4, the elimination of bounded places (section 4.4). A call that cannot be pumped follows its covering
 * graph. Each strongly connected component of that graph is a subnet whose states remember the finite places,
 * so it has fewer places. With ω everywhere, the same step cuts a subnet into its own components.
 */
import type { Affine } from '../../../math/rewrite.ts';
import { exact, type Vector } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { Draft, endsOf, type End } from '../expression/draft.ts';
import type { Event, Firing, Trace } from '../expression/firing.ts';
import { constant, isConstant } from '../expression/forms.ts';
import {
  halves,
  identity,
  oriented,
  pathTo,
  type Call,
  type CoveringNode,
  type Direction,
  type Edge,
  type Level,
  type Move,
  type Relation,
  type Stage,
  type Step,
  type Subnet,
} from '../expression/relation.ts';
import { agrees, levelFrom, prospects, type Prospects } from './levels.ts';
import { demandRoom, exceeded, mostOf } from './limits.ts';
import { Memo } from './memo.ts';
import { omegas } from './moves.ts';
import type { Recursion } from './verdict.ts';

export type Unfolding = Extract<Stage, { kind: 'unfolding' }>;

/** An end of a call as a node, with ω for each place that is not a constant. */
export function nodeAt([state, marking]: End): CoveringNode {
  return { state, label: marking.map((form) => (isConstant(form) ? exact(form.constant) : Infinity)) };
}

function atOmega<T>(label: Vector, entries: readonly T[]): T[] {
  return entries.filter((_, place) => label[place] === Infinity);
}

const projections = new Memo<Step>();

/** The step between two labels of one level, on the places that are ω there. */
function project(step: Step, before: Vector, after: Vector): Step {
  if (omegas(before) === before.length) return step;
  if (step.kind === 'elementary') {
    return projections.value(step, before.map(Number.isFinite).join(), () => ({
      ...step,
      pre: atOmega(before, step.pre),
      post: atOmega(before, step.post),
    }));
  }
  return projections.value(step, `${before} ${after}`, () => {
    const draft = new Draft(step);
    draft.equate(step.ports, draft.matching([...before, ...after]));
    return draft.finish(halves(step.ports).flatMap((marking) => atOmega(before, marking)))[0];
  });
}

interface Component {
  readonly subnet: Subnet;
  /** By state of the subnet: its node in the level. */
  readonly nodes: readonly number[];
}

const components = new Memo<Component>();
const subnets = new Memo<Subnet>();

function componentAt(net: Subnet, direction: Direction, level: Level, number: number): Component {
  return components.value(level, `${number}`, () => {
    const nodes = [...level.nodes.keys()].filter((node) => level.components[node] === number);
    const states = new Map(nodes.map((node, state) => [node, state]));
    const edges = nodes.flatMap((node) =>
      level.links[node].flatMap(({ move, target }): Edge[] => {
        if (!states.has(target)) return [];
        const [source, sink] = oriented(direction, node, target);
        const step = project(move.edge.step, level.nodes[source].label, level.nodes[sink].label);
        return [{ from: states.get(source) as number, to: states.get(sink) as number, step }];
      }),
    );
    const { label } = level.nodes[0];
    const [places, names] = [omegas(label), net.names && atOmega(label, net.names)];
    const key = `${places} ${edges.map(({ from, to, step }) => `${from} ${to} ${identity(step)}`)}`;
    return { nodes, subnet: subnets.value(net, key, () => ({ places, names, states: nodes.length, edges })) };
  });
}

function eventsOf({ edge: { step }, fire }: Move): readonly Event[] {
  if (step.kind === 'elementary') return step.script;
  return fire ? [{ kind: 'deferred', trace: () => traceOf(fire()) }] : [];
}

function* traceOf(firing: Work<Firing>): Work<Trace> {
  return (yield* firing).trace;
}

/** One way on from a node: the end of the call, or a move and the stage that follows it. */
type Way = { readonly node: number; readonly then?: { readonly move: Move; readonly stage: Unfolding } };

function waysOn(
  direction: Direction,
  level: Level,
  nodes: readonly number[],
  hope: Prospects,
  goal: CoveringNode,
): Way[] {
  const isExact = omegas(level.nodes[0].label) === 0;
  return nodes.flatMap((node): Way[] => {
    const by = (move: Move, label: Vector, at?: Unfolding['at']): Way => ({
      node,
      then: { move, stage: { kind: 'unfolding', direction, label, at } },
    });
    const onwards = level.links[node].filter(
      ({ target }) => !isExact && hope.nodes[target] && level.components[target] !== level.components[node],
    );
    return [
      ...(agrees(level.nodes[node], goal) ? [{ node }] : []),
      ...onwards.map(({ move, target }) => by(move, move.label, { level, node: target })),
      ...level.exits[node]
        .filter((exit) => hope.exits.has(exit))
        .map((exit) => by(exit.move as Move, exit.label)),
    ];
  });
}

/** Takes the first component off the call. In a level with no ω, one path to each node serves for all. */
export function* unfold(
  relation: Relation,
  call: Call,
  { direction, label, at }: Unfolding,
  recursion: Recursion,
): Work<Relation[]> {
  const { net } = call;
  const graph = { net, direction, recursion };
  const [near, far] = endsOf(call, direction);
  const level = at?.level ?? (yield* levelFrom(graph, { state: near[0], label }, mostOf('nodes')));
  if (!level) throw exceeded('nodes', 'a covering graph grew too large');
  const start = at?.node ?? 0;
  const component =
    omegas(label) > 0 ? componentAt(net, direction, level, level.components[start]) : undefined;
  const goal = nodeAt(far);
  const hope = yield* prospects(graph, level, goal);
  const ways = waysOn(direction, level, component?.nodes ?? [...level.nodes.keys()], hope, goal);
  demandRoom('alternatives', ways.length, 'a covering graph has too many ways out');

  const walkTo = (draft: Draft, node: number): Affine[] => {
    const reached = level.nodes[node];
    if (!component) {
      for (const { move } of pathTo(reached)) draft.write(eventsOf(move as Move));
      return reached.label.map(constant);
    }
    const marking = draft.matching(reached.label);
    const inside = (index: number, forms: readonly Affine[]): End => [
      component.nodes.indexOf(index),
      atOmega(label, forms),
    ];
    draft.call(component.subnet, inside(start, near[1]), inside(node, marking));
    return marking;
  };
  const union: Relation[] = [];
  for (const { node, then } of ways) {
    const draft = new Draft(relation, direction);
    const marking = walkTo(draft, node);
    if (then) {
      const after = draft.matching(then.move.label);
      draft.fire(then.move.edge.step, marking, after).call(net, [then.move.state, after], far, then.stage);
    } else draft.equate(marking, far[1]);
    union.push(...draft.replacing(call));
    yield;
  }
  return union;
}
