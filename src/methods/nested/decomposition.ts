/** The steps of the procedure, as a tree for people to read. */
import { grouped } from '../../evidence/words/counting.ts';
import { listOf, plural } from '../../evidence/words/describe.ts';
import type { Affine } from '../../math/rewrite.ts';
import type { Work } from '../../math/work.ts';
import { callsOf, type Call, type Relation, type Subnet } from './expression/relation.ts';
import { relationKey } from './expression/simplify.ts';
import { sizeOf } from './procedure/size.ts';
import type { Failure, Verdict } from './procedure/verdict.ts';

export interface DecompositionStep {
  /** An earlier step, whose replacement holds this relation. -1 for a relation of the first expression. */
  readonly parent: number;
  readonly outcome: 'replaced' | 'empty' | 'nonempty';
  /** The condition of Definition 3.2 that fails. */
  readonly condition?: number;
  /** A few words, and one or two sentences. */
  readonly title: string;
  readonly text: string;
  /** How many relations replace it. Some may stand elsewhere in the tree, or were never needed. */
  readonly alternatives: number;
  /** The relation's subnets, in the order of the run. */
  readonly calls: readonly { readonly text: string; readonly isAtFault: boolean }[];
  readonly size: string;
}

export interface Decomposition {
  /** The first steps, in the order in which they were taken. */
  readonly steps: readonly DecompositionStep[];
  readonly total: number;
}

const MAX_SHOWN = 400;

/** Zeros are left out, and a count that the equations decide is `?`. */
function markingText({ names }: Subnet, marking: readonly Affine[]): string {
  const entries = marking.map(({ sum, constant }) =>
    sum.length === 0 ? `${constant}` : constant ? `≥ ${constant}` : '?',
  );
  if (!names) return `(${entries.join(', ')})`;
  return `{${entries.flatMap((entry, place) => (entry === '0' ? [] : [`${names[place]}: ${entry}`])).join(', ')}}`;
}

function callText(
  { net, input, output, stage }: Call,
  nameOf: (label: number) => string | undefined,
): string {
  const names = net.edges.map(({ step }) => {
    const own = step.script.map((item) =>
      typeof item === 'number' ? nameOf(item) : item.kind !== 'note' && '(…)*',
    );
    return own.filter(Boolean).join(' ') || 'a step';
  });
  const distinct = [...new Set(names)];
  const listed = [...distinct.slice(0, 8), ...(distinct.length > 8 ? ['…'] : [])].join(' | ');
  const notes = [
    net.states > 1 && plural(net.states, 'state'),
    stage?.kind === 'rationed' && `at most ${plural(stage.budget, 'scarce firing')}`,
    stage?.kind === 'unfolding' && `still to unfold ${stage.direction}s`,
  ].filter(Boolean);
  return `${markingText(net, input)} → (${listed})* → ${markingText(net, output)}${notes.map((note) => `, ${note}`).join('')}`;
}

function explain(failure: Failure): Pick<DecompositionStep, 'condition' | 'title' | 'text'> {
  switch (failure.rule) {
    case 'unsolvable':
      return { condition: 2, title: 'no solution', text: 'No numbers of firings balance the markings.' };
    case 'fixed':
      return {
        condition: 2,
        title: 'fix counts',
        text: 'The equations leave one value for some token counts, which become constants.',
      };
    case 'values':
      return {
        condition: 2,
        title: 'split by value',
        text: `The equations keep an unknown count between ${failure.least} and ${failure.greatest}. Each value becomes a case.`,
      };
    case 'unused':
      return {
        condition: 3,
        title: 'drop transitions',
        text: 'The equations let some transitions of a subnet never fire, so they go.',
      };
    case 'components':
      return {
        condition: 3,
        title: 'split at a one-way step',
        text: 'Some steps of a subnet lie on no cycle. Its first strongly connected part is taken off, with each way out of it.',
      };
    case 'scarce': {
      const { stage } = failure.limited;
      const budget = stage?.kind === 'rationed' ? stage.budget : 0n;
      return {
        condition: 3,
        title: 'unroll a firing',
        text: `The equations allow at most ${plural(budget, 'firing')} of some transitions of a subnet. Either none of them fires, or one is written out.`,
      };
    }
    case 'unpumpable':
      return {
        condition: 4,
        title: `unfold ${failure.direction}s`,
        text: `${failure.direction === 'forward' ? 'From its start' : 'Backwards from its end'}, a subnet cannot raise all its places at once. It follows its covering graph, and the bounded places become control states.`,
      };
  }
}

function describe(verdict: Verdict): Omit<DecompositionStep, 'parent' | 'calls' | 'size'> {
  if (verdict.kind === 'replacement') {
    const alternatives = verdict.union.length;
    return { ...explain(verdict.failure), outcome: alternatives > 0 ? 'replaced' : 'empty', alternatives };
  }
  const [title, text] =
    verdict.kind === 'normal'
      ? [
          'normal form',
          'Every transition can be used without limit, and every subnet can be pumped up and down. A large enough solution of the equations is a run.',
        ]
      : [
          'a run is found',
          'The firings that solve the equations can be put in an order, so condition 5 holds for that solution.',
        ];
  return { outcome: 'nonempty', title, text, alternatives: 0 };
}

export class Recorder {
  private readonly steps: DecompositionStep[] = [];
  private readonly parents = new Map<string, number>();
  private readonly byCondition = [0, 0, 0];
  private total = 0;

  constructor(
    private readonly nameOf: (label: number) => string | undefined,
    private readonly onStep?: (step: DecompositionStep) => void,
  ) {}

  get decomposition(): Decomposition {
    return { steps: this.steps, total: this.total };
  }

  /** For an expression that came out empty. */
  get summary(): string {
    if (this.total === 0)
      return "In Reinhardt's procedure, the equations of the runs to the target contradict each other at once.";
    const causes = [
      'its equations (condition 2)',
      'bounded firings (condition 3)',
      'bounded places (condition 4)',
    ];
    const used = causes.flatMap((cause, index) =>
      this.byCondition[index] ? [`${grouped(this.byCondition[index])} by ${cause}`] : [],
    );
    return `Reinhardt's procedure emptied the expression for the runs to the target in ${plural(this.total, 'step')}: ${listOf(used)}.`;
  }

  *observe(relation: Relation, verdict: Verdict): Work<void> {
    yield { activity: 'decomposing the expression', count: ++this.total, unit: 'steps' };
    const description = describe(verdict);
    if (description.condition) this.byCondition[description.condition - 2]++;
    if (this.steps.length >= MAX_SHOWN) return;
    const { ranks } = yield* sizeOf(relation);
    const atFault =
      verdict.kind === 'replacement' && 'call' in verdict.failure ? verdict.failure.call : undefined;
    for (const key of verdict.kind === 'replacement' ? verdict.union.map(relationKey) : [])
      if (!this.parents.has(key)) this.parents.set(key, this.steps.length);
    this.steps.push({
      ...description,
      parent: this.parents.get(relationKey(relation)) ?? -1,
      calls: callsOf(relation).map((call) => ({
        text: callText(call, this.nameOf),
        isAtFault: call === atFault,
      })),
      size: ranks.map((rank) => `(${rank.slice(0, 4).join(', ')})`).join(' '),
    });
    this.onStep?.(this.steps[this.steps.length - 1]);
  }
}
