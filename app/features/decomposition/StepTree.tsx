import { useMemo, useState, type ReactNode } from 'react';
import type { DecompositionStep } from '../../../src/internal/nested.ts';
import type { DiagramNode, Look } from '../../scene/diagram/diagram.ts';
import { TreeView } from '../../scene/diagram/TreeView.tsx';
import { counted } from '../../ui/wording.ts';
import './decomposition.css';

type Steps = readonly DecompositionStep[];

const LOOKS: Record<DecompositionStep['outcome'], Look> = {
  replaced: {},
  empty: { tone: 'bad', outline: 'dashed' },
  nonempty: { tone: 'good', outline: 'double' },
};

function nodeOf({ parent, condition, title, outcome }: DecompositionStep): DiagramNode {
  const label = outcome === 'empty' ? `${title}: empty` : title;
  return {
    parent: parent + 1,
    label,
    tag: condition === undefined ? undefined : `cond. ${condition}`,
    ...LOOKS[outcome],
  };
}

interface DetailsProps {
  readonly steps: Steps;
  readonly index: number;
  onSelect(index: number): void;
}

/** With index -1, the cases of the first expression. */
function Cases({ steps, index, onSelect }: DetailsProps): ReactNode {
  const children = [...steps.keys()].filter((other) => steps[other].parent === index);
  const others = (steps[index]?.alternatives ?? 0) - children.length;
  return (
    <div className="row">
      {children.map((child) => (
        <button key={child} type="button" className="link" onClick={() => onSelect(child)}>
          Step {child + 1}
        </button>
      ))}
      {others > 0 && <span className="muted">{others} met elsewhere in the tree, or not opened</span>}
    </div>
  );
}

function Overview(props: DetailsProps): ReactNode {
  return (
    <>
      <p>
        <strong>All runs, as a union of cases.</strong> Each case is a chain of subnets. A step replaces a
        case that fails one of Reinhardt's conditions by smaller ones, until all are empty or one is sure to
        hold a run.
      </p>
      <p className="muted">
        Condition 2 asks that the equations are met, condition 3 that every transition can be used without
        limit, and condition 4 that every place can be pumped. Conditions 1 and 5 are met inside the nested
        subnets, written (…)*.
      </p>
      <Cases {...props} />
    </>
  );
}

function Details(props: DetailsProps): ReactNode {
  const { condition, title, text, calls, size, outcome, alternatives } = props.steps[props.index];
  return (
    <>
      <p>
        <strong>
          Step {props.index + 1}: {condition === undefined ? title : `condition ${condition} fails`}.
        </strong>{' '}
        {text} {outcome === 'empty' && 'Nothing is left of this case.'}
      </p>
      {calls.length > 0 && (
        <>
          <p className="caption">The case: its subnets in the order of the run</p>
          <ol>
            {calls.map((call, index) => (
              <li key={index} className={call.isAtFault ? 'at-fault' : undefined}>
                <code>{call.text}</code>
                {call.isAtFault && <span className="muted"> (replaced)</span>}
              </li>
            ))}
          </ol>
          <p className="muted">Size (depth, places, dimension, transitions): {size}</p>
        </>
      )}
      {outcome === 'replaced' && (
        <>
          <p className="caption">Replaced by {counted(alternatives, 'case')}</p>
          <Cases {...props} />
        </>
      )}
    </>
  );
}

const ROOT: DiagramNode = { parent: -1, label: 'all runs', tone: 'accent', square: true };

/** The steps as a tree, beside what the chosen one did. Node 0 is the root, and so node n is step n. */
export function StepTree({ steps }: { readonly steps: Steps }): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const diagram = useMemo(() => ({ nodes: [ROOT, ...steps.map(nodeOf)] }), [steps]);
  if (steps.length === 0) return null;
  const node = chosen !== undefined && chosen <= steps.length ? chosen : undefined;
  const Text = node ? Details : Overview;
  return (
    <div className="decomposition split-frame">
      <div className="split">
        <TreeView name="decomposition" diagram={diagram} selected={node} onSelect={setChosen} />
        <section className="decomposition-step stack" aria-label="Step" tabIndex={0}>
          <Text steps={steps} index={(node ?? 0) - 1} onSelect={(index) => setChosen(index + 1)} />
        </section>
      </div>
    </div>
  );
}
