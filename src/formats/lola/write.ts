import { InputError } from '../../net/input-error.ts';
import type { Net } from '../../net/net.ts';
import { FOREIGN, leftOut, type Writing } from '../losses.ts';
import { plainNet, type Multiset } from '../plain-net.ts';

const RESERVED =
  /^(?:-?\d+|PLACE|MARKING|TRANSITION|CONSUME|PRODUCE|SAFE|WEAK|STRONG|FAIR|SORT|FUNCTION|CONSTANT|VAR|GUARD|)$/;

function mend(id: string): string {
  return RESERVED.test(id) ? `_${id}` : id.replace(/[\s\p{Cc},;:(){}]|\/\*/gu, '_');
}

function spell(multiset: Multiset): string {
  return multiset.map(([name, count]) => ` ${name}: ${count}`).join(',');
}

export function writeLola(net: Net): Writing {
  const { places, transitions, marking, warnings } = plainNet(net, 'LoLA', mend, false);
  if (places.length === 0 || transitions.length === 0)
    throw new InputError(
      `LoLA cannot hold a net with no ${places.length === 0 ? 'place' : 'transition'}. Write PNML instead`,
    );
  const sections = [
    `PLACE ${places.map(({ name }) => name).join(', ')};`,
    `MARKING${spell(marking)};`,
    ...transitions.map(
      ({ name, takes, gives }) => `TRANSITION ${name}\n  CONSUME${spell(takes)};\n  PRODUCE${spell(gives)};`,
    ),
  ];
  return {
    text: `${sections.join('\n\n')}\n`,
    warnings: [
      ...warnings,
      ...leftOut(net, 'LoLA', [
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
