/** A verdict and its reason in words, with the net's own names. */
import { isFalse, type Formula } from '../../math/formula.ts';
import { workflowEnds } from '../../net/classes.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import { runLength, type Run } from '../../net/run.ts';
import { printMarking, printRun, printSum } from '../../question/print.ts';
import type { Question, Verb } from '../../question/question.ts';
import type { Finding } from '../check/finding.ts';
import { endOfRun, gainOfPumps } from '../check/runs.ts';
import { describeInvariant, listOf, plural, shorten } from './describe.ts';

const LONGEST_SPELLED = 12;

/** By verb: the headlines for yes and for no. */
const HEADLINES: Record<Exclude<Verb, 'max'>, [string, string]> = {
  reach: ['Reachable', 'Not reachable'],
  always: ['Always true', 'Not always true'],
  cover: ['Coverable', 'Not coverable'],
  deadlock: ['A deadlock is reachable', 'No deadlock'],
  bounded: ['Bounded', 'Unbounded'],
  safe: ['Safe', 'Not safe'],
  persistent: ['Persistent', 'Not persistent'],
  'quasi-live': ['Quasi-live', 'Not quasi-live'],
  live: ['Live', 'Not live'],
  reversible: ['Reversible', 'Not reversible'],
  sound: ['Sound', 'Not sound'],
};

/** By verb of a `reach` goal: what its target is called. */
const TARGETS: Partial<Record<Verb, string>> = {
  always: 'a marking that breaks the condition',
  deadlock: 'a marking that enables nothing',
  safe: 'a marking with two tokens on a place',
  'quasi-live': 'a marking that enables the transition',
};

export function headline({ verb, inverted }: Question, { holds, value }: Finding): string {
  if (verb === 'max') return value === Infinity ? 'No maximum' : `The maximum is ${value}`;
  return HEADLINES[verb][holds !== inverted ? 0 : 1];
}

function steps(net: CompiledNet, run: Run): string {
  return shorten(
    run.length <= LONGEST_SPELLED ? printRun(net, run) : undefined,
    `a run of ${plural(runLength(run), 'step')}`,
  );
}

function withParameters(net: CompiledNet, { parameters }: Finding, sentence: string): string {
  if (net.parameters.length === 0) return sentence;
  const values = net.parameters.map(({ name }, index) => `${name} = ${parameters?.[index] ?? 0}`);
  return `With ${listOf(values)}, ${sentence[0].toLowerCase()}${sentence.slice(1)}`;
}

/** "Firing t1 t2 leads to {p: 1}, " and then `what`, which is "which is ..." or "where ...". */
function arrival(net: CompiledNet, finding: Finding, what: string): string {
  const { run = [] } = finding;
  const end = shorten(printMarking(net, endOfRun(net, finding)), 'a marking');
  const way = shorten(
    run.length <= LONGEST_SPELLED ? `Firing ${printRun(net, run)}` : undefined,
    `A run of ${plural(runLength(run), 'step')}`,
  );
  const lead = run.length === 0 ? `The net starts at ${end}` : `${way} leads to ${end}`;
  return withParameters(net, finding, `${lead}, ${what}.`);
}

export function explainGrowth(net: CompiledNet, finding: Finding): string {
  const { pumps = [], parameters } = finding;
  const gain = gainOfPumps(net, pumps, parameters);
  const growing = listOf(net.places.filter((_, place) => gain[place] > 0n).map(nameOf));
  const loops = listOf(pumps.map(({ loop }) => steps(net, loop)));
  const lead =
    pumps.length === 1
      ? `The loop ${loops} can repeat for ever, and each round adds`
      : `The loops ${loops} can repeat in turn as often as you like, and add`;
  return withParameters(net, finding, `${lead} tokens to ${growing}.`);
}

function exclusion(net: CompiledNet, finding: Finding, what: string, target?: Formula): string {
  return finding.invariant
    ? describeInvariant(net, finding.invariant, what, target)
    : (finding.exhaustive ?? '');
}

function forSoundness(net: CompiledNet, finding: Finding, culprit: string): string {
  const ends = workflowEnds(net);
  if ('problem' in ends) return `This is not a workflow net: ${ends.problem}.`;
  const sink = nameOf(net.places[ends.sink]);
  switch (finding.failure) {
    case 'bounded':
      return `A sound workflow net is bounded, and this one is not. ${finding.pumps ? explainGrowth(net, finding) : finding.exhaustive}`;
    case 'proper-completion':
      return `Proper completion fails. ${arrival(net, finding, `where ${sink} is marked and other tokens are left`)}`;
    case 'option-to-complete':
      return `The option to complete fails. ${arrival(net, finding, `from which one token alone on ${sink} cannot be reached`)}`;
    case 'no-dead-transition':
      return `${culprit} is a dead transition. ${exclusion(net, finding, `a marking that enables ${culprit}`)}`;
    case 'workflow-net':
    case undefined:
      return finding.exhaustive ?? '';
  }
}

function forBounds(net: CompiledNet, places: readonly number[], finding: Finding): string {
  const most = places.reduce((largest, place) => Math.max(largest, finding.bounds?.[place] ?? Infinity), 0);
  const subject =
    places.length === 1 ? `${nameOf(net.places[places[0]])} never holds` : 'No place ever holds';
  const claim = most === Infinity ? '' : `${subject} more than ${plural(most, 'token')}. `;
  return claim + exclusion(net, finding, 'a marking with more');
}

/** For a finding that has passed the checker. */
export function explain(net: CompiledNet, { verb, goal }: Question, finding: Finding): string {
  const [culprit, other] = (finding.transitions ?? []).map((transition) =>
    nameOf(net.transitions[transition]),
  );
  const { holds, exhaustive = '' } = finding;
  const unbounded = (): string => (finding.pumps ? explainGrowth(net, finding) : exhaustive);
  switch (goal.kind) {
    case 'reach': {
      const target = TARGETS[verb];
      if (holds)
        return arrival(
          net,
          finding,
          target
            ? target.replace(/^a marking (that|with)/, (_, word) => (word === 'that' ? 'which' : 'which has'))
            : 'which meets the target',
        );
      if (verb === 'deadlock' && isFalse(goal.target)) return 'Some transition is enabled in every marking.';
      return exclusion(net, finding, target ?? 'the target', goal.target);
    }
    case 'bounded':
      return holds ? forBounds(net, goal.places, finding) : unbounded();
    case 'max': {
      if (finding.value === Infinity) return unbounded();
      const sum = shorten(printSum(net, goal.sum, goal.constant), 'the sum');
      return `${arrival(net, finding, `where ${sum} is ${finding.value}`)} ${exclusion(net, finding, 'a larger value')}`;
    }
    case 'quasi-live':
      if (!holds)
        return `${culprit} can never fire. ${exclusion(net, finding, `a marking that enables ${culprit}`)}`;
      return finding.runs
        ? `Every transition fires in ${finding.runs.length === 1 ? 'one run' : `one of ${finding.runs.length} runs`}.`
        : exhaustive;
    case 'live':
      return holds ? exhaustive : arrival(net, finding, `from which ${culprit} can never fire again`);
    case 'reversible':
      return holds
        ? exhaustive
        : arrival(net, finding, 'from which there is no way back to the initial marking');
    case 'persistent':
      if (finding.invariant?.length === 0) return 'No two transitions compete for tokens or for room.';
      return holds
        ? exclusion(net, finding, 'a marking where one transition disables another')
        : arrival(
            net,
            finding,
            `where ${culprit} and ${other} are both enabled, and firing ${culprit} disables ${other}`,
          );
    case 'sound':
      return forSoundness(net, finding, culprit);
  }
}
