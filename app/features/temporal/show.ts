/** Puts the evidence for a question about runs on the drawing and on the timeline. */
import {
  firingCounts,
  listOf,
  nameOf,
  printSum,
  runLength,
  summarise,
  type CompiledNet,
  type Finding,
  type Lasso,
  type Question,
  type Sum,
} from '../../../src/internal/model.ts';
import { atomsAlong, type Lane } from '../../../src/internal/temporal.ts';
import { playTrack, stopGame } from '../../game/state.ts';
import { inRole, showOverlay, type Overlay } from '../../store/overlay.ts';
import { counted } from '../../ui/wording.ts';
import { neglectedBy } from './fairness.ts';

/** The lanes are worked out while the page waits. */
const MOST_STEPS_WITH_LANES = 20_000n;
const MOST_NUMBERED = 12;
const MOST_NAMED = 3;
/** Of a longer sum, the badges on the places say enough. */
const MOST_TERMS = 6;

/** Whether `showTemporal` has the picture for it. */
export function isTemporal({ goal }: Question, { lasso, run, ranking }: Finding): boolean {
  return Boolean(lasso || ranking || (run && (goal.kind === 'ctl' || goal.kind === 'ltl')));
}

function lanesOf(net: CompiledNet, { formula }: Question, { lasso, run = [], parameters }: Finding): Lane[] {
  const length = runLength(lasso ? [...lasso.prefix, ...lasso.loop] : run);
  if (!formula || length > MOST_STEPS_WITH_LANES) return [];
  return atomsAlong(net, formula, lasso ?? run, parameters).filter(
    ({ text }) => !/^(true|false)?$/i.test(text),
  );
}

export function loopOverlay(net: CompiledNet, { loop }: Lasso, waiting: readonly number[]): Overlay {
  const looping = [...firingCounts(loop).keys()];
  const passed = looping.flatMap((index) => net.transitions[index].effect.map(({ place }) => place));
  const gains = [...summarise(net, loop).effect].filter(([, gain]) => gain > 0n);
  const badges = new Map(gains.map(([place, gain]) => [net.places[place].id, `+${gain}`]));
  // Numbers tell the order only where each transition has one turn.
  if (looping.length > 1 && looping.length <= MOST_NUMBERED && runLength(loop) === BigInt(looping.length))
    looping.forEach((transition, index) => badges.set(net.transitions[transition].id, `${index + 1}`));
  const names = waiting.map((transition) => nameOf(net.transitions[transition]));
  const starved =
    names.length > MOST_NAMED
      ? `${names.length} transitions never get their turn`
      : `${listOf(names)} never ${names.length > 1 ? 'get their' : 'gets its'} turn`;
  const growing = gains.map(([place]) => place);
  return {
    caption: `The loop can repeat for ever${names.length > 0 ? `, and ${starved}` : ''}.`,
    nodes: new Map([
      ...inRole(net.transitions, looping, 'focus'),
      ...inRole(net.places, passed, 'focus'),
      ...inRole(net.places, growing, 'second'),
      ...inRole(net.transitions, waiting, 'bad'),
    ]),
    badges,
    legend: {
      focus: 'loop',
      ...(gains.length > 0 && { second: 'grows with each round' }),
      ...(waiting.length > 0 && { bad: 'could fire, but waits' }),
    },
  };
}

/** A weighted sum of the tokens that something lowers. */
export function rankingOverlay(net: CompiledNet, ranking: readonly number[], caption: string): Overlay {
  const sum: Sum = ranking.flatMap((weight, variable) =>
    weight === 0 ? [] : [{ variable, factor: BigInt(weight) }],
  );
  const places = sum.map(({ variable }) => variable);
  return {
    source: 'ranking',
    caption,
    nodes: new Map(inRole(net.places, places, 'focus')),
    badges: new Map(places.map((place) => [net.places[place].id, `×${ranking[place]}`])),
    sums: [
      {
        sum,
        text: sum.length > MOST_TERMS ? 'the weighted sum' : printSum(net, sum),
        claim: 'never below 0',
      },
    ],
  };
}

function endCaption({ goal }: Question, { lasso, run = [], kind }: Finding): string {
  const length = runLength(lasso?.prefix ?? run);
  const here = length === 0n ? 'At the start' : `After ${counted(length, 'step')}`;
  if (lasso)
    return `${here}, nothing can fire. ${goal.kind === 'ltl' ? 'The net stays in this deadlock for ever' : 'The path ends in this deadlock'}.`;
  if (goal.kind === 'ltl') return `${here}, the formula is broken, however the run goes on.`;
  return `${length === 0n ? 'The initial marking' : 'This run'} shows where the formula ${kind === 'satisfied' ? 'comes true' : 'fails'}.`;
}

/** `from` is as for a run. A loop has no end, so there `end` means that it plays from its first round. */
export function showTemporal(
  net: CompiledNet,
  question: Question,
  finding: Finding,
  from: 'play' | 'end' | 'start',
): void {
  const { lasso, run = [], ranking, parameters } = finding;
  if (ranking) {
    stopGame();
    return showOverlay(rankingOverlay(net, ranking, 'Every step lowers this sum, so every run ends.'));
  }
  const { weak, strong } = neglectedBy(net, question, finding);
  const overlay = lasso?.loop.length
    ? loopOverlay(net, lasso, [...weak, ...strong])
    : { caption: endCaption(question, finding) };
  showOverlay({ ...overlay, source: 'run' });
  const way = lasso ?? { prefix: run, loop: [] };
  const lanes = lanesOf(net, question, finding);
  playTrack({ ...way, ending: lasso ? 'deadlock' : 'end', lanes }, parameters, from);
}
