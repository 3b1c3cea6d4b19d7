/** The student builds the Karp-Miller tree: picks a node and a transition, and types the next label. */
import { Check, RotateCcw, X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { covers, printLabel, type TreeNode } from '../../../src/internal/karp-miller.ts';
import { nameOf } from '../../../src/internal/model.ts';
import { TreeView } from '../../scene/diagram/TreeView.tsx';
import { currentNet, useCompiled } from '../../store/document.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { useJob } from '../../worker/useJob.ts';
import { mark, stillToFire, type Marked } from './exercise.ts';
import { Frame } from './Frame.tsx';
import { Legend } from './Legend.tsx';
import { drawNode, KINDS, kindsOf, pointersFrom, type Kind } from './looks.ts';
import { nodeOverlay, useShownOnNet } from './overlay.ts';
import { NO_PROGRESS, useProgress } from './progress.ts';
import { useNotation, useSettings } from './settings.ts';
import { PlaceOrder } from './Summary.tsx';

const UNFINISHED: Kind = { title: 'more to fire', sign: '…' };
const VERDICTS = { right: 'Right.', wrong: 'Not right.', shown: 'Here it is.', unclear: '' };

function isInClover(nodes: readonly TreeNode[], index: number): boolean {
  const { marking } = nodes[index];
  return nodes.every(
    (other, at) => !covers(other.marking, marking) || (covers(marking, other.marking) && at >= index),
  );
}

export function Practice(): ReactNode {
  const net = useCompiled();
  const notation = useNotation();
  const duplicates = useSettings((settings) => settings.duplicates);
  const [{ nodes, selected, transition, label, verdicts, marked }, update] = useProgress(duplicates);
  const [rootOnly] = useState(() =>
    nodes.length > 0
      ? undefined
      : ({ net: currentNet(), kind: 'tree', order: 'breadth', duplicates, limit: 1 } as const),
  );
  const job = useJob('karp-miller', rootOnly, {
    onParts: ([root]) => 'marking' in root && update({ nodes: [root] }),
  });

  const unfinished = useMemo(
    () => nodes.map((_, index) => stillToFire(net, nodes, index).length > 0),
    [net, nodes],
  );
  const complete = nodes.length > 0 && !unfinished.includes(true);
  const diagram = useMemo(() => {
    const hasClover = complete && !nodes.some(({ approximate }) => approximate);
    const kinds = (index: number): Kind[] => [
      ...kindsOf(nodes[index], hasClover && isInClover(nodes, index)),
      ...(unfinished[index] ? [UNFINISHED] : []),
    ];
    return { nodes: nodes.map((node, index) => drawNode(net, node, index, notation, kinds(index))) };
  }, [net, nodes, notation, unfinished, complete]);
  const pointers = useMemo(
    () => (marked && 'node' in marked ? pointersFrom(marked.node, nodes.length - 1) : []),
    [marked, nodes],
  );
  const found = useMemo(
    () => new Set(marked && 'ancestor' in marked && marked.ancestor !== undefined ? [marked.ancestor] : []),
    [marked],
  );
  useShownOnNet(useMemo(() => nodes[selected] && nodeOverlay(net, nodes, selected), [net, nodes, selected]));

  function submit(answer: string | undefined): void {
    const result = mark(
      { net, nodes, notation },
      { parent: selected, transition, label: answer },
      duplicates,
    );
    update({ marked: result, verdicts: [...verdicts, result.verdict] });
    if (!('node' in result)) return;
    const grown = [...nodes, result.node];
    update({ nodes: grown, label: '' });
    if (stillToFire(net, grown, selected).length > 0) return;
    const next = grown.findIndex((_, index) => stillToFire(net, grown, index).length > 0);
    update({ selected: next < 0 ? nodes.length : next });
  }
  function restart(): void {
    update({ ...NO_PROGRESS, nodes: nodes.slice(0, 1), marked: undefined });
  }
  function select(node: number | undefined): void {
    if (node !== undefined) update({ selected: node, marked: undefined });
  }

  const times = (verdict: Marked['verdict']): number => verdicts.filter((one) => one === verdict).length;
  const tools = (
    <>
      <IconButton small icon={RotateCcw} label="Start over" onClick={restart} />
      <span className="muted explorer-count">
        {times('right')} right, {times('wrong')} wrong{times('shown') > 0 && `, ${times('shown')} shown`}
      </span>
    </>
  );
  const form = nodes.length > 0 && !complete && (
    <form
      className="explorer-form row"
      onSubmit={(event) => {
        event.preventDefault();
        submit(label);
      }}
    >
      <h3>
        At node {selected + 1} <code>{printLabel(net, nodes[selected].marking, notation)}</code>
      </h3>
      <select
        className="field"
        aria-label="Transition to fire"
        value={transition}
        onChange={(event) => update({ transition: Number(event.target.value) })}
      >
        {net.transitions.map((one, index) => (
          <option key={one.id} value={index}>
            fire {nameOf(one)}
          </option>
        ))}
      </select>
      <input
        className="field"
        aria-label="Next label"
        placeholder="next label; w for ω"
        autoComplete="off"
        spellCheck={false}
        value={label}
        onChange={(event) => update({ label: event.target.value })}
      />
      <Button small type="submit" look="primary">
        Mark it
      </Button>
      <Button small onClick={() => submit(undefined)}>
        Show me
      </Button>
    </form>
  );
  const details = (
    <>
      {nodes.length === 0 && <JobStatus job={job} />}
      {form}
      <div role="status" className="stack">
        {marked && (
          <p className="explorer-feedback" data-verdict={marked.verdict}>
            {marked.verdict === 'right' && <Check aria-hidden />}
            {marked.verdict === 'wrong' && <X aria-hidden />}
            <strong>{VERDICTS[marked.verdict]}</strong> {marked.text}
          </p>
        )}
        {complete && <Callout>The tree is complete: every leaf is dead or a duplicate.</Callout>}
      </div>
      {verdicts.length === 0 && (
        <p className="muted">
          Build the tree yourself: select a node, choose a transition, and type the label of the child.
        </p>
      )}
      {notation === 'vector' ? (
        <PlaceOrder places={net.places} />
      ) : (
        <p className="muted">Write a label as a sum, such as a + 2*b + w*c.</p>
      )}
      <Legend
        kinds={[complete ? KINDS.clover : UNFINISHED, KINDS.accelerated, KINDS.duplicate, KINDS.dead]}
      />
    </>
  );
  return (
    <Frame tools={tools} details={details}>
      <TreeView
        name="practice tree"
        diagram={diagram}
        selected={selected}
        found={found}
        pointers={pointers}
        onSelect={select}
      />
    </Frame>
  );
}
