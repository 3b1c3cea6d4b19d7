/** A verdict and its reason in words, with the net's own names. */
import { atLeast, isFalse, type Formula } from '../../math/formula.ts';
import { variablesOf } from '../../math/rewrite.ts';
import { single } from '../../math/sum.ts';
import { workflowEnds } from '../../net/workflow.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import { runLength, type Run } from '../../net/run.ts';
import { enabledFormula } from '../../net/variables.ts';
import { printMarking, printRun, printSum } from '../../question/print.ts';
import type { GoalOf, Question, Verb } from '../../question/question.ts';
import { isPositive, type Invariant, type Witness } from '../check/evidence.ts';
import type { Finding } from '../finding.ts';
import { assumesFairness } from '../../question/fairness.ts';
import { endOfRun, gainOfPumps } from '../check/runs.ts';
import { describeInvariant, isAllCeilings, stateInvariant } from './argue.ts';
import { grouped } from './counting.ts';
import { listOf, plural, shorten } from './describe.ts';
import { explainGoingOn } from './going-on.ts';
import { explainSupply } from './supply.ts';
import { explainTemporal } from './temporal.ts';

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
  ctl: ['The formula holds', 'The formula does not hold'],
  ltl: ['True of every run', 'Not true of every run'],
  terminates: ['Every run ends', 'A run can go on for ever'],
  home: ['A home marking', 'Not a home marking'],
};

/** By verb of a `reach` goal: what its target is called. */
const TARGETS: Partial<Record<Verb, string>> = {
  always: 'a marking that breaks the condition',
  deadlock: 'a marking that enables nothing',
  safe: 'a marking with two tokens on a place',
  'quasi-live': 'a marking that enables the transition',
};

export function headline({ verb, goal, inverted }: Question, finding: Finding): string {
  if (goal.kind === 'home' && !goal.marking)
    return `There is ${isPositive(finding) ? 'a' : 'no'} home marking`;
  if (goal.kind === 'ltl' && assumesFairness(goal.fairness))
    return `${isPositive(finding) ? 'True' : 'Not true'} of every fair run`;
  if (verb === 'max') return finding.kind === 'maximum' ? `The maximum is ${finding.value}` : 'No maximum';
  return HEADLINES[verb][isPositive(finding) !== inverted ? 0 : 1];
}

/** "t1 t2", or undefined if that is too long to read. */
function spelled(net: CompiledNet, run: Run): string | undefined {
  return shorten(run.length <= LONGEST_SPELLED ? printRun(net, run) : undefined, '') || undefined;
}

function withParameters(net: CompiledNet, { parameters }: Finding, sentence: string): string {
  if (net.parameters.length === 0) return sentence;
  const values = net.parameters.map(({ name }, index) => `${name} = ${parameters?.[index] ?? 0}`);
  return `With ${listOf(values)}, ${sentence[0].toLowerCase()}${sentence.slice(1)}`;
}

/** "Firing t1 t2 leads to {p: 1}, " and then `what`, which is "which is ..." or "where ...". */
function arrival(net: CompiledNet, finding: Finding & Witness, what: string): string {
  const { run } = finding;
  const end = shorten(printMarking(net, endOfRun(net, finding)), 'a marking');
  const way = shorten(
    run.length <= LONGEST_SPELLED ? `Firing ${printRun(net, run)}` : undefined,
    `A run of ${plural(runLength(run), 'step')}`,
  );
  const lead = run.length === 0 ? `The net starts at ${end}` : `${way} leads to ${end}`;
  return withParameters(net, finding, `${lead}, ${what}.`);
}

export function explainGrowth(net: CompiledNet, finding: Finding<'unbounded' | 'no-maximum'>): string {
  const { pumps, supply, parameters } = finding;
  if (supply) return explainSupply(net, supply, parameters);
  if (!pumps) return finding.exhaustive;
  const gain = gainOfPumps(net, pumps, parameters);
  const growing = listOf(net.places.filter((_, place) => gain[place] > 0n).map(nameOf));
  const spelt = pumps.map(({ loop }) => spelled(net, loop));
  const lengths = listOf(pumps.map(({ loop }) => grouped(runLength(loop))));
  const isSpelt = spelt.every((loop) => loop !== undefined);
  const named = isSpelt && listOf(spelt.map((loop) => (loop.includes('"') ? loop : `"${loop}"`)));
  const lead =
    pumps.length === 1
      ? `${named ? `The loop ${named}` : `A loop of ${plural(runLength(pumps[0].loop), 'step')}`} can repeat for ever, and each round adds`
      : `${named ? `The loops ${named}` : `Loops of ${lengths} steps`} can repeat in turn as often as you like, and add`;
  return withParameters(net, finding, `${lead} tokens to ${growing}.`);
}

function exclusion(net: CompiledNet, finding: Finding, what: string, target?: Formula): string {
  return finding.invariant
    ? describeInvariant(net, finding.invariant, what, target)
    : (finding.exhaustive ?? '');
}

function eachCounts(invariant: Invariant): string {
  return `Each place counts in ${invariant.length > 1 ? 'one of these' : 'that sum'}`;
}

function forBounds(net: CompiledNet, places: readonly number[], finding: Finding<'bounded'>): string {
  const { invariant, bounds } = finding;
  const most = places.reduce((largest, place) => Math.max(largest, bounds[place]), 0);
  const limit = `more than ${plural(most, 'token')}`;
  if (places.length === 1) {
    const more = atLeast(single(places[0]), most + 1);
    return `${nameOf(net.places[places[0]])} never holds ${limit}. ${exclusion(net, finding, 'a marking with more', more)}`;
  }
  if (places.length === net.places.length && invariant?.length && isAllCeilings(invariant))
    return `${stateInvariant(net, invariant)} ${eachCounts(invariant)}, so none ever holds ${limit}.`;
  return `No place ever holds ${limit}. ${exclusion(net, finding, 'a marking with more')}`;
}

/** For a finding that has passed the checker. */
export function explain(net: CompiledNet, { verb, goal }: Question, finding: Finding): string {
  const [culprit, other] = (finding.transitions ?? []).map((transition) =>
    nameOf(net.transitions[transition]),
  );
  const target = TARGETS[verb];
  const ends = goal.kind === 'sound' ? workflowEnds(net) : { problem: '' };
  const sink = 'sink' in ends ? nameOf(net.places[ends.sink]) : '';
  switch (finding.kind) {
    case 'reachable': {
      const what = target?.replace(/^a marking (that|with)/, (_, word) =>
        word === 'that' ? 'which' : 'which has',
      );
      return arrival(net, finding, what ?? 'which meets the target');
    }
    case 'unreachable': {
      const formula = (goal as GoalOf<'reach'>).target;
      if (verb === 'deadlock' && isFalse(formula)) return 'Some transition is enabled in every marking.';
      const isWholeNet = variablesOf(formula).size === net.places.length;
      if (verb === 'safe' && isWholeNet && finding.invariant?.length && isAllCeilings(finding.invariant))
        return `${stateInvariant(net, finding.invariant)} ${eachCounts(finding.invariant)}, and a second token on it would be too many.`;
      return exclusion(net, finding, verb === 'deadlock' ? 'a deadlock' : (target ?? 'the target'), formula);
    }
    case 'bounded':
      return forBounds(net, (goal as GoalOf<'bounded'>).places, finding);
    case 'unbounded':
    case 'no-maximum':
      return `${sink && 'A sound workflow net is bounded, and this one is not. '}${explainGrowth(net, finding)}`;
    case 'maximum': {
      const { sum, constant } = goal as GoalOf<'max'>;
      const where = `where ${shorten(printSum(net, sum, constant), 'the sum')} is ${finding.value}`;
      const larger = atLeast(sum, BigInt(finding.value) - constant + 1n);
      return `${arrival(net, finding, where)} ${exclusion(net, finding, 'a marking with a larger value', larger)}`;
    }
    case 'quasi-live':
      if (!finding.runs) return finding.exhaustive;
      return `Every transition fires in ${finding.runs.length === 1 ? 'one run' : `one of ${finding.runs.length} runs`}.`;
    case 'dead':
      return `${culprit} ${sink ? 'is a dead transition' : 'can never fire'}. ${exclusion(net, finding, `a marking that enables ${culprit}`, enabledFormula(net.transitions[finding.transitions[0]]))}`;
    case 'dead-after-run':
      return arrival(net, finding, `from which ${culprit} can never fire again`);
    case 'no-return':
      return arrival(net, finding, 'from which there is no way back to the initial marking');
    case 'persistent':
      if (finding.invariant?.length === 0) return 'No two transitions compete for tokens or for room.';
      return exclusion(net, finding, 'a marking where one transition disables another');
    case 'conflict':
      return arrival(
        net,
        finding,
        `where ${culprit} and ${other} are both enabled, and firing ${culprit} disables ${other}`,
      );
    case 'no-workflow':
      return `This is not a workflow net: ${'problem' in ends ? ends.problem : ''}.`;
    case 'improper-end':
      return `Proper completion fails. ${arrival(net, finding, `where ${sink} is marked and other tokens are left`)}`;
    case 'no-end':
      return `The option to complete fails. ${arrival(net, finding, `from which one token alone on ${sink} cannot be reached`)}`;
    case 'every-run':
      if (finding.listing) {
        const isFair = goal.kind === 'ltl' && assumesFairness(goal.fairness);
        return `No ${isFair ? 'fair ' : ''}run through the ${plural(finding.listing.length, 'reachable marking')} breaks the formula.`;
      }
      return exclusion(net, finding, 'a marking that breaks the condition');
    case 'no-home':
      return finding.run
        ? arrival(net, finding, 'from which that marking is out of reach')
        : finding.exhaustive;
    case 'satisfied':
    case 'unsatisfied':
    case 'counterexample':
    case 'terminates':
    case 'endless':
    case 'home': {
      const sentence = explainTemporal(net, goal, finding);
      return isPositive(finding) ? sentence : withParameters(net, finding, sentence);
    }
    case 'live':
    case 'reversible':
    case 'sound':
      return explainGoingOn(net, goal, finding);
  }
}
