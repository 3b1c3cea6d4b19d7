/** The timeline of a track. A column is a marking, headed by the step that leaves it. */
import { Repeat } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { nameOf, runLength } from '../../src/internal/model.ts';
import type { Lane } from '../../src/internal/temporal.ts';
import { useCompiled } from '../store/document.ts';
import { stepAt } from './game.ts';
import { seek } from './state.ts';
import { placeOn, type Track } from './track.ts';
import './lanes.css';

/** A longer track is shown this many columns at a time. */
const PAGE = 40n;

interface Column {
  readonly at: bigint;
  readonly className: string;
}

function LaneRow({ lane, columns }: { readonly lane: Lane; readonly columns: readonly Column[] }): ReactNode {
  const words = columns.map(({ at }) => `${lane.values[Number(at)] ?? 'varies'}`);
  return (
    <tr>
      <th scope="row" title={lane.text}>
        <code>{lane.text}</code>
      </th>
      {columns.map(({ at, className }, index) => {
        const goesOn = words[index - 1] === words[index] && !/now|turn/.test(className);
        return (
          <td key={at} className={className}>
            <div className={`level is-${words[index]}`}>
              <span className={goesOn ? 'visually-hidden' : undefined}>{words[index]}</span>
            </div>
          </td>
        );
      })}
    </tr>
  );
}

export default function Lanes({ track, position }: { track: Track; position: bigint }): ReactNode {
  const { transitions } = useCompiled();
  const { prefix, loop, ending, lanes } = track;
  const [turn, size] = [runLength(prefix), runLength(loop)];
  const total = turn + (size || 1n);
  const { column, round = 1n } = placeOn(track, position);
  const first = column - (column % PAGE);
  const columns = Array.from({ length: Number(total - first < PAGE ? total - first : PAGE) }, (_, index) => {
    const at = first + BigInt(index);
    const marks = [at === column && 'now', size > 0n && at >= turn && 'looping', at === turn && 'turn'];
    return { at, className: marks.filter(Boolean).join(' ') };
  });
  const looping = size > 0n ? columns.filter(({ at }) => at >= turn).length : 0;
  const goTo = (at: bigint): void => seek(at < turn ? at : at + (round - 1n) * size);

  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const box = frame.current as HTMLDivElement;
    const cell = box.querySelector('.now') as HTMLElement;
    const names = box.querySelector<HTMLElement>('tbody th')?.offsetWidth ?? 0;
    const left = cell.offsetLeft - names;
    if (left < box.scrollLeft || cell.offsetLeft + cell.offsetWidth > box.scrollLeft + box.clientWidth)
      box.scrollTo({ left });
  }, [column, track]);

  const corner = lanes.length > 0 && <td className="corner" />;
  return (
    <div className="lanes">
      <div ref={frame} role="group" aria-label="Steps of the run" tabIndex={0}>
        <table>
          <thead>
            {size > 0n && (
              <tr className="stretches">
                {corner}
                {looping < columns.length && <td colSpan={columns.length - looping}>first</td>}
                {looping > 0 && (
                  <td colSpan={looping} className="for-ever">
                    <Repeat aria-hidden /> for ever
                  </td>
                )}
              </tr>
            )}
            <tr>
              {corner}
              {columns.map(({ at, className }) => {
                const step = at < turn ? stepAt(prefix, at) : stepAt(loop, at - turn);
                return (
                  <th key={at} scope="col" className={className}>
                    <button
                      type="button"
                      tabIndex={-1}
                      className={step === undefined ? 'last' : undefined}
                      aria-current={at === column ? 'step' : undefined}
                      onClick={() => goTo(at)}
                    >
                      <span>{step === undefined ? ending : nameOf(transitions[step])}</span>
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {lanes.map((lane) => (
              <LaneRow key={lane.text} lane={lane} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
      {total > PAGE && (
        <input
          type="range"
          aria-label="Position in the run"
          aria-valuetext={`Step ${column} of ${turn + size}`}
          max={Number(total - 1n)}
          value={Number(column)}
          onChange={({ target }) => goTo(BigInt(target.valueAsNumber))}
        />
      )}
    </div>
  );
}
