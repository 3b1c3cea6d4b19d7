import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  explainNode,
  firedSince,
  printLabel,
  spellSequence,
  type Telling,
} from '../../../src/internal/karp-miller.ts';
import { playRun } from '../../game/state.ts';
import { clearOverlay } from '../../store/overlay.ts';
import { Button } from '../../ui/Button.tsx';
import { describeComponent, type Component } from './components.ts';
import { Legend } from './Legend.tsx';
import { kindsOf } from './looks.ts';

interface NodeDetailsProps {
  readonly telling: Telling;
  readonly index: number;
  readonly inClover: boolean;
  /** In a complete reachability graph. */
  readonly component?: Component;
  /** Plays the node's acceleration. */
  onReplay(): void;
}

export function NodeDetails({ telling, index, inClover, component, onReplay }: NodeDetailsProps): ReactNode {
  const { net, nodes, notation } = telling;
  const node = nodes[index];
  const path = firedSince(nodes, 0, node);
  // Past an ω, the path alone may lack the tokens that the loop was to bring.
  const isRun = index > 0 && !nodes[node.parent].marking.includes(Infinity);
  function play(): void {
    clearOverlay();
    playRun(
      path,
      net.parameters.map(({ places }) => nodes[0].marking[places[0]]),
    );
  }
  return (
    <>
      <div className="row">
        <h3>
          Node {index + 1} <code>{printLabel(net, node.marking, notation)}</code>
        </h3>
        {node.accelerations && (
          <Button small className="push" icon={Repeat} onClick={onReplay}>
            Show the loop
          </Button>
        )}
      </div>
      {explainNode(telling, node).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {component && !node.dead && <p>{describeComponent(component)}</p>}
      {inClover && (
        <p>No other label is larger, so this one belongs to the clover, the minimal coverability set.</p>
      )}
      <p className="muted">
        {index === 0 ? 'The root: the initial marking.' : `Path: ${spellSequence(net, path)}. `}
        {isRun && (
          <button type="button" className="link" onClick={play}>
            Play it on the net
          </button>
        )}
      </p>
      <Legend kinds={kindsOf(node, inClover, component?.terminal)} />
    </>
  );
}
