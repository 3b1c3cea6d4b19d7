/** Each class of nets, with the nodes at which a net breaks it. */
import { plural } from '../evidence/words/describe.ts';
import type { Work } from '../math/work.ts';
import { unreached, workflowEnds } from '../net/workflow.ts';
import { nameOf, type CompiledNet } from '../net/compile.ts';
import { flowOf, outputsOf, reversed, type Flow } from '../net/flow.ts';
import { idsOf, type Reason, type Verdict } from './finding.ts';
import { successorsOf, unjoinedPair } from './graph.ts';
import { ifLimited, LIMITS_LEFT_OUT, names, noteOf } from './words.ts';

type Breach = (net: CompiledNet, flow: Flow) => Reason | undefined;

function at(
  net: CompiledNet,
  places: readonly number[],
  transitions: readonly number[],
  explanation: string,
): Reason {
  return { explanation, places: idsOf(net.places, places), transitions: idsOf(net.transitions, transitions) };
}

const notOrdinary: Breach = (net) => {
  for (const [index, transition] of net.transitions.entries()) {
    const name = nameOf(transition);
    const sides = [
      [transition.atLeast, 'needs'],
      [outputsOf(transition), 'puts'],
    ] as const;
    for (const [entries, verb] of sides)
      for (const { place, count } of entries)
        if (count > 1)
          return at(
            net,
            [place],
            [index],
            `${name} ${verb} ${count} tokens on ${nameOf(net.places[place])}.`,
          );
    for (const { place } of transition.fewerThan)
      return at(
        net,
        [place],
        [index],
        `Tokens on ${nameOf(net.places[place])} can block ${name}, by an inhibitor arc or a capacity.`,
      );
  }
  return undefined;
};

function counted(count: number, noun: string, listed: string): string {
  return count === 0 ? `no ${noun}` : `${plural(count, noun)}, ${listed}`;
}

const notStateMachine: Breach = (net, { inputs, outputs }) => {
  for (const [index, transition] of net.transitions.entries())
    for (const [places, noun] of [
      [inputs[index], 'input place'] as const,
      [outputs[index], 'output place'] as const,
    ])
      if (places.length !== 1)
        return at(
          net,
          places,
          [index],
          `${nameOf(transition)} has ${counted(places.length, noun, names(net.places, places))}. Every transition must have exactly one.`,
        );
  return undefined;
};

const notMarkedGraph: Breach = (net, { producers, consumers }) => {
  for (const [index, place] of net.places.entries())
    for (const [others, noun] of [
      [consumers[index], 'output transition'] as const,
      [producers[index], 'input transition'] as const,
    ])
      if (others.length !== 1)
        return at(
          net,
          [index],
          others,
          `${nameOf(place)} has ${counted(others.length, noun, names(net.transitions, others))}. Every place must have exactly one.`,
        );
  return undefined;
};

function firstMissing(list: readonly number[], from: readonly number[]): number | undefined {
  const present = new Set(from);
  return list.find((node) => !present.has(node));
}

const notFreeChoice: Breach = (net, { inputs, consumers }) => {
  const keys = inputs.map(String);
  for (const [shared, rivals] of consumers.entries()) {
    const rival = rivals.find((other) => keys[other] !== keys[rivals[0]]);
    if (rival === undefined) continue;
    const [needy, free] = [rivals[0], rival].sort((a, b) => inputs[b].length - inputs[a].length);
    const extra = firstMissing(inputs[needy], inputs[free]) as number;
    const [first, second] = [needy, free].map((index) => nameOf(net.transitions[index]));
    return at(
      net,
      [shared, extra],
      [needy, free],
      `${first} and ${second} compete for ${nameOf(net.places[shared])}, but only ${first} also needs ${nameOf(net.places[extra])}.`,
    );
  }
  return undefined;
};

const notAsymmetricChoice: Breach = (net, { inputs, consumers }) => {
  for (const [shared, places] of inputs.entries()) {
    const rising = places.toSorted((a, b) => consumers[a].length - consumers[b].length);
    for (let next = 1; next < rising.length; next++) {
      const [p, q] = [rising[next - 1], rising[next]];
      const ofP = firstMissing(consumers[p], consumers[q]);
      if (ofP === undefined) continue;
      const ofQ = firstMissing(consumers[q], consumers[p]) as number;
      const [first, second] = [p, q].map((place) => nameOf(net.places[place]));
      const [both, one, other] = [shared, ofP, ofQ].map((index) => nameOf(net.transitions[index]));
      return at(
        net,
        [p, q],
        [shared, ofP, ofQ],
        `${first} and ${second} both feed ${both}, but only ${first} feeds ${one}, and only ${second} feeds ${other}.`,
      );
    }
  }
  return undefined;
};

const changesTotal: Breach = (net) => {
  for (const [index, transition] of net.transitions.entries()) {
    const gain = transition.effect.reduce((total, { count }) => total + BigInt(count), 0n);
    const change =
      gain > 0n ? `raises the number of tokens by ${gain}` : `lowers the number of tokens by ${-gain}`;
    if (gain !== 0n)
      return at(
        net,
        transition.effect.map(({ place }) => place),
        [index],
        `${nameOf(transition)} ${change}.`,
      );
  }
  return undefined;
};

/** The class is for ordinary nets only. Its own condition is the better reason, where that fails too. */
function amongOrdinary(breach: Breach): Breach {
  return (net, flow) => {
    const [own, weighted] = [breach(net, flow), notOrdinary(net, flow)];
    return (
      own ??
      (weighted && {
        ...weighted,
        explanation: `It has that shape, but is not ordinary. ${weighted.explanation}`,
      })
    );
  };
}

function byBreach(breach: Breach, definition: string): (net: CompiledNet) => Work<Verdict> {
  return function* (net) {
    const reason = breach(net, flowOf(net));
    return reason ? { answer: 'no', ...reason } : { answer: 'yes', explanation: definition };
  };
}

function byNode(net: CompiledNet, ids: readonly string[]): Pick<Reason, 'places' | 'transitions'> {
  const [places, transitions] = [net.places, net.transitions].map((nodes) =>
    nodes.map(({ id }) => id).filter((id) => ids.includes(id)),
  );
  return { places, transitions };
}

function* workflow(net: CompiledNet): Work<Verdict> {
  const [ends, flow, note] = [workflowEnds(net), flowOf(net), noteOf(ifLimited(net, LIMITS_LEFT_OUT))];
  if ('source' in ends) {
    const [from, to] = [ends.source, ends.sink].map((place) => nameOf(net.places[place]));
    return {
      answer: 'yes',
      ...at(
        net,
        [ends.source, ends.sink],
        [],
        `Every node is on a path from the source ${from} to the sink ${to}.`,
      ),
      ...note,
    };
  }
  const [sources, sinks] = [flow.producers, flow.consumers].map((arcs) =>
    [...arcs.keys()].filter((place) => arcs[place].length === 0),
  );
  const wrongEnds = [sources, sinks].find((places) => places.length !== 1);
  const stray = wrongEnds
    ? undefined
    : (unreached(net, flow, sources[0]) ?? unreached(net, reversed(flow), sinks[0]));
  const nodes = stray ? byNode(net, [stray.id]) : { places: idsOf(net.places, wrongEnds ?? []) };
  return {
    answer: 'no',
    explanation: `${ends.problem.replace(/^there is /, 'There is ')}.`,
    ...nodes,
    ...note,
  };
}

function* stronglyConnected(net: CompiledNet): Work<Verdict> {
  const [pair, note] = [
    yield* unjoinedPair(successorsOf(flowOf(net))),
    noteOf(ifLimited(net, LIMITS_LEFT_OUT)),
  ];
  if (!pair) return { answer: 'yes', explanation: 'A path leads from every node to every other.', ...note };
  const [from, to] = pair.map((node) => net.places[node] ?? net.transitions[node - net.places.length]);
  return {
    answer: 'no',
    explanation: `No path leads from ${nameOf(from)} to ${nameOf(to)}.`,
    ...byNode(net, [from.id, to.id]),
    ...note,
  };
}

export const CLASSES: Readonly<Record<string, (net: CompiledNet) => Work<Verdict>>> = {
  ordinary: byBreach(
    notOrdinary,
    'Every arc has weight 1, and no inhibitor arc or capacity can block a transition.',
  ),
  'state machine': byBreach(
    amongOrdinary(notStateMachine),
    'Every transition has one input place and one output place.',
  ),
  'marked graph': byBreach(
    amongOrdinary(notMarkedGraph),
    'Every place has one input transition and one output transition.',
  ),
  'free choice': byBreach(
    amongOrdinary(notFreeChoice),
    'Transitions that share an input place have the same input places.',
  ),
  'asymmetric choice': byBreach(
    amongOrdinary(notAsymmetricChoice),
    'Of two places that feed one transition, one feeds all that the other does.',
  ),
  'strictly conservative': byBreach(changesTotal, 'Every transition gives as many tokens as it takes.'),
  'strongly connected': stronglyConnected,
  workflow,
};
