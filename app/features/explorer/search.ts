import { parseLabel } from '../../../src/internal/karp-miller.ts';
import {
  holds,
  InputError,
  parseCondition,
  type CompiledNet,
  type Marking,
} from '../../../src/internal/model.ts';
import { orRefusal } from '../../store/messages.ts';

/** In a condition, ω is a number larger than any count. */
const OMEGA = 2 ** 70;

/**
 * What a search text asks of a label: to be that marking, to cover it after `>=`, or to meet a condition.
 * Throws an `InputError` if it is none of these.
 */
function parseSearch(net: CompiledNet, text: string): (marking: Marking) => boolean {
  const [, covering, rest] = /^\s*(>=|≥)?([^]*)$/.exec(text) ?? [];
  const isCondition = !/^\s*\{[^}]*\}[\s?]*$/.test(rest) && /[<>=≤≥≠⩽⩾]|\b(enabled|deadlock)\b/.test(rest);
  if (isCondition && !covering) return parseTest(net, rest);
  try {
    const sought = parseLabel(net, rest);
    return (marking) =>
      sought.every((count, place) => (covering ? marking[place] >= count : marking[place] === count));
  } catch (error) {
    // `Deadlock` is a place where there is one of that name.
    if (covering || !/\b(enabled|deadlock|or|not)\b|[∨¬|!]/i.test(rest)) throw error;
    return parseTest(net, rest);
  }
}

function parseTest(net: CompiledNet, text: string): (marking: Marking) => boolean {
  const condition = parseCondition(net, text.replace(/(?<=[=≥≠]\s*)(ω|omega\b)/g, `${BigInt(OMEGA)}`));
  return (marking) =>
    holds(
      condition,
      marking.map((count) => Math.min(count, OMEGA)),
    );
}

export function searchLabels(
  net: CompiledNet,
  nodes: readonly { marking: Marking }[],
  text: string,
): number[] | InputError {
  return orRefusal(() => {
    const matches = parseSearch(net, text);
    return [...nodes.keys()].filter((node) => matches(nodes[node].marking));
  });
}
