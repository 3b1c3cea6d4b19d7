/** The student builds the Karp-Miller tree, the coverability graph or the reachability graph. */
import { useMemo, useState, type ReactNode } from 'react';
import {
  covers,
  printLabel,
  type Construction,
  type TreeNode,
} from '../../../../src/internal/karp-miller.ts';
import { nameOf } from '../../../../src/internal/model.ts';
import { TreeView } from '../../../scene/diagram/TreeView.tsx';
import { currentNet, useCompiled } from '../../../store/document.ts';
import type { Exercise } from '../../../store/practice.ts';
import { Callout } from '../../../ui/Callout.tsx';
import { JobStatus } from '../../../ui/JobStatus.tsx';
import { useJob } from '../../../worker/useJob.ts';
import { Frame } from '../Frame.tsx';
import { drawNode, KINDS, kindsOf, pointersFrom, type Kind } from '../looks.ts';
import { nodeOverlay, useShownOnNet } from '../overlay.ts';
import { useNotation } from '../settings.ts';
import { forwardRules } from './forward-rules.ts';
import { useProgress } from './progress.ts';
import { Task, UNFINISHED, Worksheet } from './Worksheet.tsx';

interface ForwardProps {
  readonly exercise: Exercise;
  readonly kind: Construction['kind'];
}

const GRAPH_DONE = 'The graph is complete: every node has an edge for each enabled transition.';
const WORDING = {
  tree: {
    instruction: 'Type the label of the child. Where it covers an ancestor, each place that grew gets ω.',
    done: 'The tree is complete: every leaf is dead or a duplicate.',
    kinds: [KINDS.accelerated, KINDS.duplicate, KINDS.dead],
  },
  coverability: {
    instruction:
      'Type the next label. Where it covers a node on the path that led here, each place that grew gets ω. Equal labels are one node.',
    done: GRAPH_DONE,
    kinds: [KINDS.accelerated, KINDS.dead],
  },
  reachability: {
    instruction: 'Type the marking after the firing. Equal markings are one node.',
    done: GRAPH_DONE,
    kinds: [KINDS.dead],
  },
};
const ENDLESS =
  'This graph never ends: a marking covers an earlier one on its path, and that loop can be repeated. The coverability graph puts ω there.';

function isInClover(nodes: readonly TreeNode[], index: number): boolean {
  const { marking } = nodes[index];
  return nodes.every(
    (other, at) => !covers(other.marking, marking) || (covers(marking, other.marking) && at >= index),
  );
}

function ForwardSheet({ exercise, kind, root }: ForwardProps & { readonly root: TreeNode }): ReactNode {
  const [net, notation] = [useCompiled(), useNotation()];
  const { duplicates = 'ancestors' } = exercise;
  const rules = useMemo(
    () => forwardRules({ net, notation }, root, { kind, duplicates }),
    [net, notation, root, kind, duplicates],
  );
  const progress = useProgress(exercise, rules);
  const { figure, complete, latest } = progress;
  const [{ nodes }, { at }] = [figure, progress.move];
  const hasClover = complete && kind !== 'reachability' && !nodes.some(({ approximate }) => approximate);

  const diagram = useMemo(() => {
    const kinds = (index: number): Kind[] => [
      ...kindsOf(figure.nodes[index], hasClover && isInClover(figure.nodes, index)),
      ...(rules.open(figure, index).length > 0 ? [UNFINISHED] : []),
    ];
    return {
      nodes: figure.nodes.map((node, index) => drawNode(net, node, index, notation, kinds(index))),
      links: figure.edges.map(({ from, to, transition }) => ({
        from,
        to,
        label: nameOf(net.transitions[transition]),
      })),
    };
  }, [net, notation, rules, figure, hasClover]);
  const pointers = useMemo(() => {
    const newest = nodes[nodes.length - 1];
    const isLatest = latest?.figure && newest.parent === latest.at && newest.transition === latest.transition;
    return isLatest ? pointersFrom(newest, nodes.length - 1) : [];
  }, [latest, nodes]);
  const found = useMemo(() => new Set(latest?.culprit === undefined ? [] : [latest.culprit]), [latest]);
  useShownOnNet(useMemo(() => nodeOverlay(net, nodes, at), [net, nodes, at]));

  const { instruction, done, kinds } = WORDING[kind];
  return (
    <Worksheet
      exercise={exercise}
      progress={progress}
      heading={
        <>
          At node {at + 1} <code>{printLabel(net, nodes[at].marking, notation)}</code>
        </>
      }
      instruction={instruction}
      outcome={(complete || figure.endless) && <Callout>{complete ? done : ENDLESS}</Callout>}
      kinds={[...(hasClover ? [KINDS.clover] : complete ? [] : [UNFINISHED]), ...kinds]}
    >
      <TreeView
        name={kind === 'tree' ? 'practice tree' : 'practice graph'}
        diagram={diagram}
        selected={at}
        found={found}
        pointers={pointers}
        onSelect={progress.select}
      />
    </Worksheet>
  );
}

export function ForwardPractice({ exercise, kind }: ForwardProps): ReactNode {
  const [root, setRoot] = useState<TreeNode>();
  // The values of parameters can take a solver, so the worker finds the root.
  const [rootOnly] = useState(
    () => ({ net: currentNet(), kind, order: 'breadth', duplicates: 'ancestors', limit: 1 }) as const,
  );
  const job = useJob('karp-miller', rootOnly, { onParts: ([step]) => 'marking' in step && setRoot(step) });
  if (root) return <ForwardSheet exercise={exercise} kind={kind} root={root} />;
  return (
    <Frame
      details={
        <>
          <Task exercise={exercise} />
          <JobStatus job={job} />
        </>
      }
    />
  );
}
