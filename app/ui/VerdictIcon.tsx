import { CircleCheck, CircleHelp, CircleMinus, Sigma } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer, Result } from '../../src/internal/model.ts';

const ICONS = { yes: CircleCheck, no: CircleMinus, unknown: CircleHelp };

/** The answer, but for `deadlock` that to "is it free of deadlocks?", since a tick must not stand beside one. */
export function verdictOf({ question, answer }: Result): Result['answer'] {
  if (question !== 'deadlock' || answer === 'unknown') return answer;
  return answer === 'yes' ? 'no' : 'yes';
}

/** Yes and no have one colour: "not reachable" is as often the good news as the bad. */
export function VerdictIcon({ answer: { result } }: { readonly answer: Answer }): ReactNode {
  const verdict = verdictOf(result);
  const Icon = 'value' in result && result.value !== undefined ? Sigma : ICONS[verdict];
  return <Icon className={`verdict ${verdict === 'unknown' ? '' : 'decided'}`} aria-hidden />;
}
