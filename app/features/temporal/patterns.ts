/** Common questions about runs, as sentences with gaps, and the formula that each stands for. */
import { spell, type CompiledNet } from '../../../src/internal/model.ts';

export interface Pattern {
  readonly title: string;
  /** The words before each gap. */
  readonly leads: readonly string[];
  readonly logic: 'ltl' | 'ctl';
  formula(first: string, second: string): string;
}

export const PATTERNS: readonly Pattern[] = [
  {
    title: 'Always eventually',
    leads: ['On every run, again and again'],
    logic: 'ltl',
    formula: (a) => `G F ${a}`,
  },
  {
    title: 'Leads to',
    leads: ['On every run, whenever', 'then at once or later'],
    logic: 'ltl',
    formula: (a, b) => `G (${a} -> F ${b})`,
  },
  {
    title: 'Never after',
    leads: ['On every run, once', 'it is from then on never true that'],
    logic: 'ltl',
    formula: (a, b) => `G (${a} -> G not ${b})`,
  },
  {
    title: 'Not before',
    leads: ['On every run, until', 'it is never true that'],
    logic: 'ltl',
    formula: (a, b) => `(not ${b} U ${a}) or G not ${b}`,
  },
  { title: 'Eventually', leads: ['On every run, at some time'], logic: 'ltl', formula: (a) => `F ${a}` },
  { title: 'For good', leads: ['On every run, from some time on'], logic: 'ltl', formula: (a) => `F G ${a}` },
  {
    title: 'Always possible',
    leads: ['Whatever has happened, it can still come about that'],
    logic: 'ctl',
    formula: (a) => `AG EF ${a}`,
  },
];

const SENSES = {
  'is marked': (name: string) => `${name} >= 1`,
  'is empty': (name: string) => `${name} = 0`,
  fires: (name: string) => `fires(${name})`,
  'is enabled': (name: string) => `enabled(${name})`,
};

export type Sense = keyof typeof SENSES;
export type NodeKind = 'places' | 'transitions';
export type Assumed = 'weak' | 'strong' | undefined;

/** What fills a gap. */
export interface Filling {
  readonly kind: NodeKind;
  readonly id: string;
  readonly sense?: Sense;
}

/** What can be said of a node. CTL speaks of markings only. */
export function sensesFor({ logic }: Pattern, kind: NodeKind): Sense[] {
  if (kind === 'places') return ['is marked', 'is empty'];
  return logic === 'ltl' ? ['fires', 'is enabled'] : ['is enabled'];
}

export function senseOf(pattern: Pattern, { kind, sense }: Filling): Sense {
  const senses = sensesFor(pattern, kind);
  return senses.find((each) => each === sense) ?? senses[0];
}

/** Undefined while a gap is open, or names a node that is gone. */
export function questionOf(
  net: CompiledNet,
  pattern: Pattern,
  fillings: readonly (Filling | undefined)[],
  assumed?: Assumed,
): string | undefined {
  const atoms: string[] = [];
  for (const gap of pattern.leads.keys()) {
    const filling = fillings[gap];
    const index = filling ? net[filling.kind].findIndex(({ id }) => id === filling.id) : -1;
    if (!filling || index < 0) return undefined;
    atoms.push(SENSES[senseOf(pattern, filling)](spell(net[filling.kind], index)));
  }
  const fairness = assumed && pattern.logic === 'ltl' ? ` assuming ${assumed}` : '';
  return `${pattern.logic} ${pattern.formula(atoms[0], atoms[1])}${fairness}`;
}
