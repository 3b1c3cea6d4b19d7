import { CircleCheck, CircleHelp, CircleX, Sigma } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer } from '../../src/internal/model.ts';

const ICONS = { yes: CircleCheck, no: CircleX, unknown: CircleHelp };

/** `negated` is for a line that names the opposite of its question, as "Deadlock-free" does. */
export function VerdictIcon({
  answer,
  negated,
}: {
  readonly answer: Answer;
  readonly negated?: boolean;
}): ReactNode {
  const { result } = answer;
  const shown =
    result.answer === 'unknown' || !negated ? result.answer : result.answer === 'yes' ? 'no' : 'yes';
  const Icon = 'value' in result && result.value !== undefined ? Sigma : ICONS[shown];
  return <Icon className={`verdict ${shown}`} aria-hidden />;
}
