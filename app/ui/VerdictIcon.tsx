import { CircleCheck, CircleHelp, CircleX, Sigma } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer, Result } from '../../src/internal/model.ts';

const ICONS = { yes: CircleCheck, no: CircleX, unknown: CircleHelp };

/** The answer, but for `deadlock` that to "is it free of deadlocks?", since a tick must not stand beside one. */
export function verdictOf({ question, answer }: Result): Result['answer'] {
  if (question !== 'deadlock' || answer === 'unknown') return answer;
  return answer === 'yes' ? 'no' : 'yes';
}

export function VerdictIcon({ answer: { result } }: { readonly answer: Answer }): ReactNode {
  const verdict = verdictOf(result);
  const Icon = 'value' in result && result.value !== undefined ? Sigma : ICONS[verdict];
  return <Icon className={`verdict ${verdict}`} aria-hidden />;
}
