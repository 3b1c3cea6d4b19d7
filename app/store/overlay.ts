/** The one overlay on the drawing. It goes when the net's behaviour changes, since it then proves nothing. */
import { create } from 'zustand';
import type { Overlay } from '../scene/overlay.ts';
import { onBehaviourChange, onNameChange } from './document.ts';

export { inRole, type LiveSum, type Overlay, type Role } from '../scene/overlay.ts';

export const useOverlay = create<{ readonly overlay?: Overlay }>(() => ({}));

export function showOverlay(overlay: Overlay): void {
  useOverlay.setState({ overlay });
}

/** With a source, only if the overlay is that source's. */
export function clearOverlay(source?: string): void {
  const { overlay } = useOverlay.getState();
  if (overlay && (source === undefined || overlay.source === source))
    useOverlay.setState({ overlay: undefined });
}

onBehaviourChange(() => clearOverlay());
// It goes by id, and its caption holds names.
onNameChange(() => clearOverlay());
