/** Sentences on a node, and on a student's label for it, in the net's own names. People count nodes from 1. */
import { listOf } from '../../evidence/words/describe.ts';
import { nameOf, type CompiledNet, type Marking } from '../../net/compile.ts';
import { fire } from '../../net/firing.ts';
import { printCount, printLabel, type Notation } from './labels.ts';
import { mayFire, type Acceleration, type Obstacle, type TreeNode } from './successor.ts';

export interface Telling {
  readonly net: CompiledNet;
  readonly nodes: readonly TreeNode[];
  readonly notation: Notation;
}

const MOST_NAMES = 12;

function placeNames({ net }: Telling, places: readonly number[]): string {
  return listOf(places.map((place) => nameOf(net.places[place])));
}

/** The transitions that lead from an ancestor to the node. */
export function firedSince(nodes: readonly TreeNode[], ancestor: number, node: TreeNode): number[] {
  const transitions: number[] = [];
  for (let at = node; at !== nodes[ancestor]; at = nodes[at.parent]) transitions.push(at.transition);
  return transitions.reverse();
}

export function spellSequence(net: CompiledNet, transitions: readonly number[]): string {
  const spell = (some: readonly number[]): string =>
    some.map((index) => nameOf(net.transitions[index])).join(', ');
  if (transitions.length <= 2 * MOST_NAMES) return spell(transitions);
  return `${spell(transitions.slice(0, MOST_NAMES))}, … ${spell(transitions.slice(-MOST_NAMES))} (${transitions.length} steps)`;
}

function firedLabel({ net, nodes }: Telling, { parent, transition }: TreeNode): Marking {
  return fire(net.transitions[transition], nodes[parent].marking);
}

function loopFrom(telling: Telling, ancestor: number, node: TreeNode): string {
  const { net, nodes, notation } = telling;
  const [before, after] = [nodes[ancestor].marking, firedLabel(telling, node)].map((one) =>
    printLabel(net, one, notation),
  );
  const loop = spellSequence(net, firedSince(nodes, ancestor, node));
  return `From node ${ancestor + 1}, ${before}, firing ${loop} gives ${after}`;
}

function explainOmega(telling: Telling, node: TreeNode, { ancestor, places }: Acceleration): string {
  const names = placeNames(telling, places);
  return (
    `${loopFrom(telling, ancestor, node)}: nowhere fewer tokens, and more on ${names}. ` +
    `So this loop can be repeated at will, and ${names} ${places.length === 1 ? 'gets' : 'get'} ω.`
  );
}

function explainObstacle(
  telling: Telling,
  node: TreeNode,
  { ancestor, place, transition }: Obstacle,
): string {
  return (
    `${loopFrom(telling, ancestor, node)}, which is larger. But that gives no ω: the loop changes ` +
    `${placeNames(telling, [place])}, and ${nameOf(telling.net.transitions[transition])} needs few enough tokens ` +
    `there, so the loop may not repeat.`
  );
}

function explainOldOmegas(telling: Telling, node: TreeNode): string[] {
  const { nodes } = telling;
  const since = (at: TreeNode): number[] =>
    [...at.marking.keys()].filter(
      (place) => at.marking[place] === Infinity && nodes[at.parent]?.marking[place] !== Infinity,
    );
  if (node.parent < 0) {
    const places = since(node);
    return places.length
      ? [`${placeNames(telling, places)} can start with any number of tokens, which ω stands for.`]
      : [];
  }
  const origins: string[] = [];
  for (let at = node.parent; at >= 0; at = nodes[at].parent) {
    const places = at === 0 || nodes[at].accelerations ? since(nodes[at]) : [];
    if (places.length > 0) origins.unshift(`on ${placeNames(telling, places)} since node ${at + 1}`);
  }
  return origins.length ? [`An ω never goes away. There is one ${origins.join(', and ')}.`] : [];
}

export function explainNode(telling: Telling, node: TreeNode): string[] {
  const { net } = telling;
  const { accelerations = [], obstacle, guess, approximate, duplicateOf, dead, transition } = node;
  const sentences = accelerations.map((acceleration) => explainOmega(telling, node, acceleration));
  if (obstacle) sentences.push(explainObstacle(telling, node, obstacle));
  sentences.push(...explainOldOmegas(telling, node));
  if (guess !== undefined) {
    sentences.push(
      `${nameOf(net.transitions[transition])} needs few enough tokens on ${placeNames(telling, [guess])}, and ω does not ` +
        `say whether that holds. From here on this is an over-approximation: the net may not get this far.`,
    );
  } else if (approximate)
    sentences.push('This is an over-approximation: a step on the way tested an ω from above.');
  if (duplicateOf !== undefined)
    sentences.push(`Node ${duplicateOf + 1} has the same label, so the branch ends here.`);
  else if (dead) sentences.push('No transition is enabled here: the node is dead.');
  return sentences;
}

/** Nothing if the transition may fire. */
export function whyDisabled(net: CompiledNet, marking: Marking, index: number): string | undefined {
  const transition = net.transitions[index];
  if (mayFire(transition, marking)) return undefined;
  const lack = transition.atLeast.find(({ place, count }) => marking[place] < count);
  const { place, count } =
    lack ??
    transition.fewerThan.filter((limit) => !mayFire({ ...transition, fewerThan: [limit] }, marking))[0];
  return (
    `${nameOf(transition)} is not enabled here: it needs ${lack ? 'at least' : 'fewer than'} ${count} on ` +
    `${nameOf(net.places[place])}, which holds ${printCount(marking[place])}.`
  );
}

/** Why `answer` is not the node's label, and the ancestor that shows it. Nothing if it is the label. */
export function explainMistake(
  telling: Telling,
  node: TreeNode,
  answer: Marking,
): { readonly reason: string; readonly ancestor?: number } | undefined {
  const { net, nodes, notation } = telling;
  const fired = firedLabel(telling, node);
  const wrong = [...answer.keys()].filter((place) => answer[place] !== node.marking[place]);
  if (wrong.length === 0) return undefined;
  // The firing comes first: an ω makes no sense until that is right.
  const place = wrong.find((one) => answer[one] !== fired[one] && answer[one] !== Infinity) ?? wrong[0];
  const [name, before] = [nameOf(net.places[place]), nodes[node.parent].marking[place]];

  if (before === Infinity)
    return { reason: `${name} holds ω already, and ω stays ω whatever is taken or added.` };
  if (answer[place] === Infinity) {
    const { obstacle } = node;
    if (obstacle && nodes[obstacle.ancestor].marking[place] < fired[place]) {
      return { reason: explainObstacle(telling, node, obstacle), ancestor: obstacle.ancestor };
    }
    return {
      reason:
        `${name} gets no ω. Firing gives ${printLabel(net, fired, notation)}, and no loop that can be repeated leads there: ` +
        `it would start at a node on the path with fewer tokens on ${name} and nowhere more.`,
    };
  }
  const missed = node.accelerations?.find(({ places }) => places.includes(place));
  if (missed && answer[place] === fired[place]) {
    return { reason: `You missed an ω. ${explainOmega(telling, node, missed)}`, ancestor: missed.ancestor };
  }
  const change = fired[place] - before;
  const effect =
    change === 0 ? 'leaves that as it is' : change > 0 ? `adds ${change}` : `takes ${-change} away`;
  return {
    reason: `Look at ${name}: it holds ${before}, and in all ${nameOf(net.transitions[node.transition])} ${effect}.`,
  };
}
