import type { Net } from '../../net/net.ts';
import { FOREIGN, leftOut, type Writing } from '../losses.ts';
import { plainNet, type Multiset } from '../plain-net.ts';
import { excerpt } from '../text.ts';

/** `PN` and `LPN` are keywords wherever they stand. */
function mend(id: string): string {
  return /^\d+$/.test(id) ? id : id.replace(/\W/g, '_').replace(/^(?=\d|L?PN$|$)/, '_');
}

/** APT's strings have no escapes, and hold no quotation mark, tab or line end. */
function mendText(text: string): string {
  return text.replaceAll('"', "'").replace(/\p{Cc}/gu, ' ');
}

function quoted(text: string): string {
  return `"${mendText(text)}"`;
}

function spellNode({ name, label }: { name: string; label?: string }): string {
  return label ? `${name}[label=${quoted(label)}]` : name;
}

function spell(multiset: Multiset): string {
  return `{${multiset.map(([name, count]) => (count === 1 ? name : `${count}*${name}`)).join(', ')}}`;
}

export function writeApt(net: Net): Writing {
  const { places, transitions, marking, warnings } = plainNet(net, 'APT', mend, true);
  const sections = [
    // The type comes first, so that the reader never takes this for a file with escapes.
    ['.type LPN', `.name ${quoted(net.name ?? '')}`],
    ['.places', ...places.map(spellNode)],
    ['.transitions', ...transitions.map(spellNode)],
    ['.flows', ...transitions.map(({ name, takes, gives }) => `${name}: ${spell(takes)} -> ${spell(gives)}`)],
    [`.initial_marking ${spell(marking)}`],
  ];
  const changed = [net.name, ...[...places, ...transitions].map(({ label }) => label)].find(
    (text) => text && mendText(text) !== text,
  );
  const mended = changed
    ? [
        `APT cannot hold quotation marks, tabs or line ends in a text. They are replaced: in ${excerpt(changed)}, for one.`,
      ]
    : [];
  return {
    text: `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`,
    warnings: [
      ...warnings,
      ...mended,
      ...leftOut(net, 'APT', [
        'positions',
        'notes',
        'questions',
        'expected answers',
        'description',
        'remarks on what was dropped',
        ...FOREIGN,
      ]),
    ],
  };
}
