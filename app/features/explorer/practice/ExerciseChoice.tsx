import { useState, type ReactNode } from 'react';
import { compiledNet, currentNet } from '../../../store/document.ts';
import type { Exercise } from '../../../store/practice.ts';
import { firstTarget } from '../first-target.ts';
import './practice.css';

const CHOICES: readonly (readonly [title: string, exercise: Exercise])[] = [
  ['Karp-Miller tree', { kind: 'tree' }],
  ['Karp-Miller tree, no label twice', { kind: 'tree', duplicates: 'anywhere' }],
  ['Coverability graph', { kind: 'coverability' }],
  ['Reachability graph', { kind: 'reachability' }],
  ['Backward rounds', { kind: 'backward' }],
];

/** With just the fields that its kind uses, so that equal exercises are equal data. */
export function completed({ kind, duplicates, target }: Exercise): Exercise {
  if (kind === 'backward') return { kind, target: target ?? firstTarget(currentNet(), compiledNet()) };
  return kind === 'tree' && duplicates === 'anywhere' ? { kind, duplicates } : { kind };
}

export function titleOf(exercise: Exercise): string {
  const { kind, duplicates } = completed(exercise);
  return CHOICES.find(([, choice]) => choice.kind === kind && choice.duplicates === duplicates)?.[0] ?? '';
}

function TargetField({ target, onChange }: { target: string; onChange(target: string): void }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const finish = (): void => {
    if (typed?.trim()) onChange(typed.trim());
    setTyped(undefined);
  };
  return (
    <input
      className="field"
      aria-label="Target of the backward rounds"
      title="Such as cover {p: 2}. Press Enter to start."
      autoCapitalize="off"
      spellCheck={false}
      value={typed ?? target}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}

interface ExerciseChoiceProps {
  readonly label: string;
  readonly value: Exercise | undefined;
  /** The title of the choice of no exercise, where there is one. */
  readonly none?: string;
  onChange(exercise: Exercise | undefined): void;
}

export function ExerciseChoice({ label, value, none, onChange }: ExerciseChoiceProps): ReactNode {
  return (
    <div className="exercise-choice row">
      <select
        className="field"
        aria-label={label}
        value={value ? titleOf(value) : none}
        onChange={({ target }) => onChange(CHOICES.find(([title]) => title === target.value)?.[1])}
      >
        {none && <option>{none}</option>}
        {CHOICES.map(([title]) => (
          <option key={title}>{title}</option>
        ))}
      </select>
      {value?.target !== undefined && (
        <TargetField target={value.target} onChange={(target) => onChange({ ...value, target })} />
      )}
    </div>
  );
}
