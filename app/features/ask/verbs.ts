import type { Verb } from '../../../src/internal/model.ts';

interface VerbGuide {
  /** On the button that asks. */
  readonly action: string;
  readonly example: string;
  /** What yes means. */
  readonly meaning: string;
}

export const VERB_GUIDE: Record<Verb, VerbGuide> = {
  reach: {
    action: 'Check reachability',
    example: 'reach p = 1 and q >= 2',
    meaning: 'some reachable marking is like this',
  },
  always: {
    action: 'Check the condition',
    example: 'always p + q <= 1',
    meaning: 'every reachable marking is like this',
  },
  cover: {
    action: 'Check coverability',
    example: 'cover {p: 1, q: 2}',
    meaning: 'at least these tokens can be reached',
  },
  deadlock: { action: 'Check for a deadlock', example: 'deadlock', meaning: 'the net can get stuck' },
  bounded: {
    action: 'Check boundedness',
    example: 'bounded p',
    meaning: 'the net, or one place, has a limit',
  },
  max: { action: 'Find the maximum', example: 'max p + 2*q', meaning: 'the largest value of a sum' },
  safe: { action: 'Check safeness', example: 'safe', meaning: 'no place ever holds two tokens' },
  persistent: {
    action: 'Check persistence',
    example: 'persistent',
    meaning: 'no transition ever disables another',
  },
  'quasi-live': {
    action: 'Check quasi-liveness',
    example: 'quasi-live t',
    meaning: 'each transition can fire at some time',
  },
  live: { action: 'Check liveness', example: 'live t', meaning: 'each transition can always fire again' },
  reversible: {
    action: 'Check reversibility',
    example: 'reversible',
    meaning: 'the start can always be reached again',
  },
  sound: { action: 'Check soundness', example: 'sound', meaning: 'the workflow can always end cleanly' },
  ctl: {
    action: 'Check the formula',
    example: 'ctl AG EF p = 1',
    meaning: 'a formula of CTL holds at the start',
  },
  ltl: {
    action: 'Check every run',
    example: 'ltl G F p = 1',
    meaning: 'a formula of LTL holds on every run',
  },
  terminates: { action: 'Check termination', example: 'terminates', meaning: 'no run goes on for ever' },
  home: {
    action: 'Check for a home',
    example: 'home {p: 1}',
    meaning: 'the marking can always be reached again',
  },
};
