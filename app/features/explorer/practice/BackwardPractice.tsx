/** The student works out the backward rounds. The worker gives the target's markings, and says how it all ends. */
import { useMemo, useState, type ReactNode } from 'react';
import type { BackwardEnding, BackwardRound } from '../../../../src/internal/coverability.ts';
import { printLabel } from '../../../../src/internal/karp-miller.ts';
import { nameOf } from '../../../../src/internal/model.ts';
import { TreeView } from '../../../scene/diagram/TreeView.tsx';
import { currentNet, useCompiled } from '../../../store/document.ts';
import type { Exercise } from '../../../store/practice.ts';
import { Callout } from '../../../ui/Callout.tsx';
import { JobStatus } from '../../../ui/JobStatus.tsx';
import { useJob } from '../../../worker/useJob.ts';
import { elementOverlay, ENDINGS } from '../Backward.tsx';
import { Frame } from '../Frame.tsx';
import type { Kind } from '../looks.ts';
import { useShownOnNet } from '../overlay.ts';
import { useNotation } from '../settings.ts';
import { backwardRules } from './backward-rules.ts';
import { useProgress } from './progress.ts';
import { Task, UNFINISHED, Worksheet } from './Worksheet.tsx';

/** More than anyone works out by hand. */
const MOST_ELEMENTS = 500;
const NOT_MINIMAL: Kind = { title: 'not minimal', tone: 'muted', outline: 'dashed' };
const COVERED: Kind = { title: 'covered at the start', tone: 'good', outline: 'double' };
const INSTRUCTION =
  'Type the least marking in which the transition is enabled, and from which firing it covers the element.';

interface SheetProps {
  readonly exercise: Exercise;
  readonly rounds: readonly BackwardRound[];
  readonly ending: BackwardEnding;
}

function BackwardSheet({ exercise, rounds, ending }: SheetProps): ReactNode {
  const [net, notation] = [useCompiled(), useNotation()];
  const rules = useMemo(() => {
    const targets = rounds[0].added.map(({ marking }) => marking);
    return backwardRules({ net, notation }, targets, rounds.length - 1);
  }, [net, notation, rounds]);
  const progress = useProgress(exercise, rules);
  const { figure, complete } = progress;
  const { at } = progress.move;
  const covered =
    complete && 'element' in ending
      ? `${rounds.flatMap(({ added }) => added)[ending.element].marking}`
      : undefined;

  const diagram = useMemo(() => {
    const nodes = figure.elements.map(({ marking, parent, transition, above }, index) => ({
      ...(above !== undefined ? NOT_MINIMAL : `${marking}` === covered ? COVERED : {}),
      parent,
      label: printLabel(net, marking, notation),
      tag: `${index + 1}${rules.open(figure, index).length > 0 ? UNFINISHED.sign : ''}`,
      edge: parent < 0 ? undefined : nameOf(net.transitions[transition]),
    }));
    return { nodes, towardsRoot: true };
  }, [net, notation, rules, figure, covered]);
  const element = figure.elements[at];
  useShownOnNet(
    useMemo(() => {
      const { marking, parent, transition } = element;
      return elementOverlay(net, {
        id: at,
        marking,
        step: parent < 0 ? undefined : { transition, successor: parent },
      });
    }, [net, element, at]),
  );

  return (
    <Worksheet
      exercise={exercise}
      progress={progress}
      heading={
        <>
          Round {figure.round}, element {at + 1} <code>{diagram.nodes[at].label}</code>
        </>
      }
      instruction={INSTRUCTION}
      outcome={complete && <Callout>{ENDINGS[ending.kind]}</Callout>}
      kinds={[...(covered ? [COVERED] : complete ? [] : [UNFINISHED]), NOT_MINIMAL]}
    >
      <TreeView name="practice rounds" diagram={diagram} selected={at} onSelect={progress.select} />
    </Worksheet>
  );
}

export function BackwardPractice({ exercise }: { readonly exercise: Exercise }): ReactNode {
  const [input] = useState(() => ({
    net: currentNet(),
    question: exercise.target ?? '',
    maxElements: MOST_ELEMENTS,
  }));
  const [rounds, setRounds] = useState<readonly BackwardRound[]>([]);
  const job = useJob('backward-rounds', input, {
    onParts: (parts) => setRounds((before) => (parts[0].round === 0 ? parts : [...before, ...parts])),
  });
  if (job.output && rounds[0]?.added.length)
    return <BackwardSheet exercise={exercise} rounds={rounds} ending={job.output} />;
  const details = (
    <>
      <Task exercise={exercise} />
      {job.output ? <Callout>{ENDINGS[job.output.kind]}</Callout> : <JobStatus job={job} />}
    </>
  );
  return <Frame details={details} />;
}
