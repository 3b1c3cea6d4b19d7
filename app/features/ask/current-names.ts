/** An answer outlasts a rename, but its sentences and ids must follow it. */
import { publish } from '../../../src/internal/answers.ts';
import {
  nameOf,
  startedFor,
  type Answer,
  type CompiledNet,
  type Named,
} from '../../../src/internal/model.ts';
import type { Card } from './results.ts';

/** The names in `before` of the nodes that have since been renamed, removed or given another id. */
export function changedNames(before: CompiledNet, after: CompiledNet): string[] {
  const changed = (old: readonly Named[], now: readonly Named[]): string[] => {
    const names = new Map(now.map((node) => [node.id, nameOf(node)]));
    return old.filter((node) => names.get(node.id) !== nameOf(node)).map((node) => node.label || node.id);
  };
  if (before === after) return [];
  return [...changed(before.places, after.places), ...changed(before.transitions, after.transitions)];
}

export function speaksOf(text: string, names: readonly string[]): boolean {
  const words = (of: string): string => ` ${of.replace(/[^\p{L}\p{N}_]+/gu, ' ').trim()} `;
  const said = words(text);
  return names.some((name) => text.includes(name) && (words(name) === '  ' || said.includes(words(name))));
}

/** For a net that behaves as the card's does. Undefined if a method's own words hold a name that has changed. */
export function inCurrentNames(card: Card, answer: Answer, net: CompiledNet): Answer | undefined {
  const { result, finding, attempts } = answer;
  const ownWords = [
    finding?.exhaustive,
    ...(result.warnings ?? []),
    ...attempts.map(({ outcome }) => outcome),
    ...(result.answer === 'unknown'
      ? [result.reason]
      : (result.evidence.decomposition?.steps.map(({ text }) => text) ?? [])),
  ];
  if (speaksOf(ownWords.join(' '), changedNames(card.compiled, net))) return undefined;
  if (result.answer === 'unknown' || !finding) return answer;
  const { method, assurance, seconds } = result;
  const published = publish(
    startedFor(net, card.question.goal),
    card.question,
    { finding, method, assurance },
    seconds,
  );
  return { ...answer, result: { ...result, ...published } };
}
