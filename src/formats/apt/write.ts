import type { Net } from '../../net/net.ts';
import { leftOut, type Writing } from '../losses.ts';
import { plainNet, type Multiset } from '../plain-net.ts';

function mend(id: string): string {
  return /^\d+$/.test(id) ? id : id.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
}

function spellNode({ name, label }: { name: string; label?: string }): string {
  return label ? `${name}[label=${quoted(label)}]` : name;
}

function spell(multiset: Multiset): string {
  return `{${multiset.map(([name, count]) => (count === 1 ? name : `${count}*${name}`)).join(', ')}}`;
}

export function writeApt(net: Net): Writing {
  const { places, transitions, marking, warnings } = plainNet(net, 'APT', mend);
  const sections = [
    [`.name ${quoted(net.name ?? '')}`, '.type LPN'],
    ['.places', ...places.map(spellNode)],
    ['.transitions', ...transitions.map(spellNode)],
    ['.flows', ...transitions.map(({ name, takes, gives }) => `${name}: ${spell(takes)} -> ${spell(gives)}`)],
    [`.initial_marking ${spell(marking)}`],
  ];
  return {
    text: `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`,
    warnings: [...warnings, ...leftOut(net, 'APT', ['positions', 'notes', 'questions'])],
  };
}
