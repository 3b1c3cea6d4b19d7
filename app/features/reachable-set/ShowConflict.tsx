import type { ReactNode } from 'react';
import { describeConflict, type Conflict } from '../../../src/internal/semilinear.ts';
import { playRun } from '../../game/state.ts';
import { compiledNet } from '../../store/document.ts';
import { inRole, showOverlay } from '../../store/overlay.ts';
import { sentence } from '../../ui/wording.ts';
import { OVERLAY_SOURCE } from './state.ts';

export function ShowConflict({ conflict }: { readonly conflict: Conflict }): ReactNode {
  const show = (): void => {
    const net = compiledNet();
    const [fired, disabled] = conflict.transitions;
    showOverlay({
      source: OVERLAY_SOURCE,
      caption: sentence(describeConflict(net, conflict)),
      nodes: new Map([
        ...inRole(net.transitions, [fired], 'focus'),
        ...inRole(net.transitions, [disabled], 'bad'),
      ]),
      legend: { focus: 'fires', bad: 'is disabled' },
    });
    playRun(conflict.run, [], 'end');
  };
  return (
    <button type="button" className="link reachset-link" onClick={show}>
      Show the conflict
    </button>
  );
}
