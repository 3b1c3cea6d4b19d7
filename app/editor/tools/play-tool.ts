/** The pointer while the net cannot be edited: a click fires a transition, and a drag pans. */
import type { Point } from '../../../src/internal/model.ts';
import { fireTransition } from '../../game/state.ts';
import { minus } from '../../scene/plane.ts';
import { useInterface } from '../../store/interface.ts';
import { notify } from '../../store/messages.ts';
import { panBy } from '../viewport.ts';
import type { Drag, Pointer, Press } from './gesture.ts';
import { nodeOf } from './hit.ts';
import { showPreview } from './tool.ts';

export function panning(from: Point): Drag {
  let last = from;
  showPreview({ panning: true });
  return {
    move({ screen }) {
      panBy(minus(screen, last));
      last = screen;
    },
  };
}

/** For a gesture that would have been an edit. */
function explain(): void {
  if (!useInterface.getState().presenting)
    notify({ tone: 'info', title: 'End the token game (Esc) to edit the net.' });
}

export function pressToPlay({ hit, screen }: Pointer): Press {
  const node = nodeOf(hit);
  const drag = (): Drag => {
    if (node) explain();
    return panning(screen);
  };
  return node?.kind === 'transition'
    ? { click: () => void fireTransition(node.index), drag }
    : { doubleClick: explain, drag };
}
