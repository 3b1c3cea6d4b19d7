/** The backward algorithm of Finkel and Leroux, section 4.3. Each basis element hangs under the one that it leads to. */
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { BackwardEnding, BackwardRound, RoundElement } from '../../../src/internal/coverability.ts';
import { printLabel } from '../../../src/internal/karp-miller.ts';
import { nameOf, respell, type CompiledNet } from '../../../src/internal/model.ts';
import { playRun } from '../../game/state.ts';
import { TreeView } from '../../scene/diagram/TreeView.tsx';
import { compiledNet, currentNet, onNameChange, useCompiled } from '../../store/document.ts';
import { clearOverlay, inRole, type Overlay } from '../../store/overlay.ts';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { useJob } from '../../worker/useJob.ts';
import { firstTarget } from './first-target.ts';
import { Frame } from './Frame.tsx';
import { Legend } from './Legend.tsx';
import type { Kind } from './looks.ts';
import { useShownOnNet } from './overlay.ts';
import { useNotation } from './settings.ts';
import { PlaceOrder } from './Summary.tsx';
import { Transport } from './Transport.tsx';

const KINDS = {
  added: { title: 'new in this round', tone: 'accent', sign: '+' },
  removed: { title: 'no longer minimal', tone: 'muted', outline: 'dashed' },
  covered: { title: 'covered at the start', tone: 'good', outline: 'double' },
} satisfies Record<string, Kind>;

export const ENDINGS: Record<BackwardEnding['kind'], string> = {
  coverable: 'The initial marking covers an element of the basis, so the target is coverable.',
  uncoverable:
    'Nothing is new, and the initial marking covers no element of the basis: the target is not coverable.',
  blocked:
    'The initial marking covers an element, but an inhibitor arc or a capacity stops its run. The algorithm ignores those, so it cannot decide.',
  'cut-off': 'The basis grows too large to show. The Ask tab prunes it, and can go further.',
};

export function elementOverlay(net: CompiledNet, { id, marking, step }: RoundElement): Overlay {
  return {
    caption: step
      ? `Element ${id + 1}: with at least these tokens, the target can be covered`
      : `Element ${id + 1}: the target`,
    marking,
    bound: 'atLeast',
    nodes: new Map(inRole(net.transitions, step ? [step.transition] : [], 'focus')),
    legend: step && { focus: `leads to element ${step.successor + 1}` },
  };
}

export function Backward(): ReactNode {
  const net = useCompiled();
  const notation = useNotation();
  const [input, setInput] = useState(() => ({
    net: currentNet(),
    question: firstTarget(currentNet(), compiledNet()),
  }));
  const [text, setText] = useState(input.question);
  useEffect(() => onNameChange((change) => setText((typed) => respell(change, typed))), []);
  const [rounds, setRounds] = useState<readonly BackwardRound[]>([]);
  const [wanted, setWanted] = useState(1);
  const [choice, setChoice] = useState<number>();
  const job = useJob('backward-rounds', input, {
    onParts: (parts) => setRounds((before) => (parts[0].round === 0 ? parts : [...before, ...parts])),
  });

  const position = Math.min(wanted, rounds.length);
  const round = rounds[position - 1] as BackwardRound | undefined;
  const atEnd = job.status !== 'running' && position === rounds.length;
  const ending = atEnd ? job.output : undefined;
  const covered = ending && 'element' in ending ? ending.element : undefined;
  const elements = useMemo(() => rounds.slice(0, position).flatMap(({ added }) => added), [rounds, position]);
  const element = elements[choice ?? covered ?? round?.added[0]?.id ?? -1] as RoundElement | undefined;
  useShownOnNet(useMemo(() => element && elementOverlay(net, element), [net, element]));

  const diagram = useMemo(() => {
    const basis = new Set(round?.basis);
    const firstAdded = round?.added[0]?.id ?? Infinity;
    const nodes = elements.map(({ id, marking, step }) => {
      const kind: Partial<Kind> =
        id === covered ? KINDS.covered : id >= firstAdded ? KINDS.added : basis.has(id) ? {} : KINDS.removed;
      const edge = step && nameOf(net.transitions[step.transition]);
      return {
        ...kind,
        parent: step?.successor ?? -1,
        label: printLabel(net, marking, notation),
        tag: `${id + 1}${kind.sign ?? ''}`,
        edge,
      };
    });
    return { nodes, towardsRoot: true };
  }, [net, notation, elements, round, covered]);

  function seek(to: number): void {
    setWanted(to);
    setChoice(undefined);
  }
  const tools = (
    <>
      <Transport
        unit="round"
        position={position}
        atEnd={atEnd}
        onSeek={seek}
        onFinish={() => seek(Infinity)}
      />
      <form
        className="explorer-target"
        onSubmit={(event) => {
          event.preventDefault();
          setInput({ net: currentNet(), question: text });
          setRounds([]);
          seek(1);
        }}
      >
        <input
          className="field"
          aria-label="Target of the backward algorithm"
          title="Such as cover {p: 2}. Press Enter to start."
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </form>
    </>
  );
  const details = (
    <>
      {(job.status !== 'running' || position === rounds.length) && <JobStatus job={job} />}
      {round && (
        <div className="stack" aria-live="polite">
          <h3>Round {round.round}</h3>
          <p>
            {round.round === 0
              ? 'The basis starts as the target. Each round adds the least markings from which one firing covers an element.'
              : `${round.added.length} new, ${round.removed.length} no longer minimal. The basis stands for all markings ` +
                `that can cover the target within ${round.round} ${round.round === 1 ? 'step' : 'steps'}.`}
          </p>
          {ending && (
            <p>
              <strong>{ENDINGS[ending.kind]}</strong>{' '}
              {ending.kind === 'coverable' && ending.run.length > 0 && (
                <button
                  type="button"
                  className="link"
                  onClick={() => {
                    clearOverlay();
                    playRun(ending.run, ending.parameters);
                  }}
                >
                  Play the run
                </button>
              )}
            </p>
          )}
        </div>
      )}
      {round && (
        <div className="explorer-basis row" role="group" aria-label="Basis">
          {round.basis.slice(0, 60).map((id) => (
            <button
              key={id}
              type="button"
              className="vector"
              aria-pressed={id === element?.id}
              onClick={() => setChoice(id)}
            >
              <code>{diagram.nodes[id].label}</code>
            </button>
          ))}
          {round.basis.length > 60 && <span className="muted">and {round.basis.length - 60} more</span>}
        </div>
      )}
      <Legend kinds={Object.values(KINDS)} />
      {notation === 'vector' && <PlaceOrder places={net.places} />}
    </>
  );
  return (
    <Frame tools={tools} details={details}>
      <TreeView
        key={input.question}
        name="backward search"
        diagram={diagram}
        selected={element?.id}
        onSelect={setChoice}
      />
    </Frame>
  );
}
