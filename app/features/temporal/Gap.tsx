/** One gap of a pattern: a node, and what is said of it. */
import { useMemo, type ReactNode } from 'react';
import { nameOf } from '../../../src/internal/model.ts';
import { useCompiled } from '../../store/document.ts';
import { senseOf, sensesFor, type Filling, type Pattern, type Sense } from './patterns.ts';

const KINDS = [
  ['places', 'Places'],
  ['transitions', 'Transitions'],
] as const;

interface GapProps {
  readonly pattern: Pattern;
  readonly lead: string;
  readonly filling: Filling | undefined;
  /** Whether the next click on the drawing fills this gap. */
  readonly isNext: boolean;
  onFocus(): void;
  onChange(filling: Filling): void;
}

export function Gap({ pattern, lead, filling, isNext, onFocus, onChange }: GapProps): ReactNode {
  const net = useCompiled();
  const options = useMemo(
    () =>
      KINDS.map(([kind, title]) => (
        <optgroup key={kind} label={title}>
          {net[kind].map((node) => (
            <option key={node.id} value={node.id}>
              {nameOf(node)}
            </option>
          ))}
        </optgroup>
      )),
    [net],
  );
  const choose = (id: string): void =>
    onChange({ kind: net.places.some((place) => place.id === id) ? 'places' : 'transitions', id });
  return (
    <div className="gap" role="group" aria-label={lead}>
      <span>{lead}</span>
      <select
        className={isNext ? 'field next' : 'field'}
        aria-label="Node"
        value={filling?.id ?? ''}
        onFocus={onFocus}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="" disabled>
          {isNext ? 'Click a node on the drawing' : 'and then another'}
        </option>
        {options}
      </select>
      {filling && (
        <select
          className="field"
          aria-label="What is true of it"
          value={senseOf(pattern, filling)}
          onChange={({ target }) => onChange({ ...filling, sense: target.value as Sense })}
        >
          {sensesFor(pattern, filling.kind).map((sense) => (
            <option key={sense}>{sense}</option>
          ))}
        </select>
      )}
    </div>
  );
}
