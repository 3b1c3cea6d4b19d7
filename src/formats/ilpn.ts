/** The text format of "I love Petri nets": `.type pn`, and then sections with one node or arc a line. */
import { InputError, type Location } from '../net/input-error.ts';
import { Draft, type Reading } from './draft.ts';
import { Graph } from './graph.ts';
import { readCount } from './numbers.ts';
import { excerpt } from './text.ts';

const SECTIONS = ['.places', '.transitions', '.arcs'];

/** APT's files start much the same. */
export function isIlpn(text: string): boolean {
  if (!/^\s*\.type[ \t]+pn\s/i.test(text) || /\.(flows|initial_marking)\b/.test(text)) return false;
  return /^\s*\.type[ \t]+pn/.test(text) || /\.arcs\s/.test(text);
}

/** There a transition with no label is silent. A file with no label at all hardly means that. */
export function silenceUnlabelled(draft: Draft, labelled: ReadonlySet<string>): void {
  if (labelled.size === 0) return;
  for (const transition of draft.transitions.values())
    if (!labelled.has(transition.id)) transition.silent = true;
}

function* linesOf(text: string): Generator<{ words: string[]; at: Location }> {
  let line = 1;
  for (const [content] of text.matchAll(/\n|[^\n]+/g)) {
    if (content === '\n') line++;
    else if (content.trim()) yield { words: content.trim().split(/\s+/), at: { line } };
  }
}

/** The lines of these sections, which may come in any order. */
function* linesIn(
  text: string,
  ...wanted: string[]
): Generator<{ section: string; words: string[]; at: Location }> {
  let section = '';
  for (const { words, at } of linesOf(text)) {
    if (words[0] === '.type' && !section) continue;
    if (words[0].startsWith('.') || !section) {
      if (!SECTIONS.includes(words[0]) || words.length > 1)
        throw new InputError(
          `expected one of ${SECTIONS.join(', ')}, but found ${excerpt(words.join(' '))}`,
          at,
        );
      section = words[0];
    } else if (wanted.includes(section)) yield { section, words, at };
  }
}

export function readIlpn(text: string): Reading {
  const draft = new Draft();
  const graph = new Graph(draft);
  const labelled = new Set<string>();
  for (const { section, words, at } of linesIn(text, '.places', '.transitions')) {
    const [id, ...rest] = words;
    if (section === '.places') {
      if (rest.length !== 1)
        throw new InputError('a place is its id and its number of tokens, as in "p1 0"', at);
      const tokens = readCount(rest[0], `the marking of ${excerpt(id)}`, at);
      graph.add(id, Object.assign(draft.addPlace(id, at), { tokens }), at);
    } else {
      const label = rest.join(' ');
      if (label) labelled.add(id);
      graph.add(id, Object.assign(draft.addTransition(id, at), label && label !== id ? { label } : {}), at);
    }
  }
  const joined = new Set<string>();
  for (const { words, at } of linesIn(text, '.arcs')) {
    const [source, target, weight = '1'] = words;
    if (words.length < 2 || words.length > 3)
      throw new InputError('an arc is its source, its target and perhaps a weight, as in "p1 t1 2"', at);
    if (joined.has(`${source} ${target}`))
      throw new InputError(`the arc from ${excerpt(source)} to ${excerpt(target)} is given twice`, at);
    joined.add(`${source} ${target}`);
    graph.join(graph.ends(source, target, at), { weight: readCount(weight, 'the weight', at) }, at);
  }
  silenceUnlabelled(draft, labelled);
  return draft.finish();
}
