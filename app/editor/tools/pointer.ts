/** Turns pointer events into clicks, double clicks, drags and pinches, and hands them to the tool in hand. */
import type { Point } from '../../../src/internal/model.ts';
import { useGame } from '../../game/state.ts';
import { toPaper } from '../../scene/camera.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { distance, minus } from '../../scene/plane.ts';
import { pinch } from '../../scene/steering.ts';
import { currentNet, useDocument } from '../../store/document.ts';
import { orComplain } from '../../store/messages.ts';
import { NOTHING, toggled } from '../../store/net/part.ts';
import { select, selection } from '../../store/selection.ts';
import { rounded } from '../edits/snap.ts';
import { panBy, useViewport, zoomBy } from '../viewport.ts';
import { pressToWire } from './arc-tool.ts';
import type { Drag, Pointer, Press } from './gesture.ts';
import { hitAt, itemOf, nodeOf } from './hit.ts';
import { pressToPlace, previewNode } from './node-tool.ts';
import { panning, pressToPlay } from './play-tool.ts';
import { pressToSelect } from './select-tool.ts';
import { arcToolStyle, canEdit, chooseTool, editText, showPreview, useTool } from './tool.ts';

/** What the tools need of a pointer event. */
export interface PointerInput {
  readonly id: number;
  /** From the top left corner of the canvas. */
  readonly screen: Point;
  /** In milliseconds. */
  readonly time: number;
  readonly touch?: boolean;
  readonly shift?: boolean;
  readonly alt?: boolean;
  /** The middle button, or Space is held. */
  readonly pan?: boolean;
}

type State =
  | { readonly kind: 'idle' | 'pinching' }
  | { readonly kind: 'pointing'; readonly press: Press; readonly start: PointerInput }
  | { readonly kind: 'dragging' | 'following'; readonly drag: Drag };

const DOUBLE_CLICK_MILLISECONDS = 450;

let state: State = { kind: 'idle' };
let lastClick: (PointerInput & { readonly edited?: boolean }) | undefined;
/** Where each pointer that is down is now. */
const held = new Map<number, Point>();

/** How far a pointer may miss, or stray in a click, in pixels of the screen. */
function slack({ touch }: PointerInput): number {
  return touch ? 11 : 6;
}

function pointerAt(input: PointerInput): Pointer {
  const view = useViewport.getState();
  const point = toPaper(view, input.screen);
  const hit = hitAt(geometryOf(currentNet()), point, slack(input) / view.zoom);
  return { point, hit, screen: input.screen, shift: !!input.shift, alt: !!input.alt };
}

function pressOf(input: PointerInput): Press {
  const start = pointerAt(input);
  const [{ tool }, style, node] = [useTool.getState(), arcToolStyle(), nodeOf(start.hit)];
  if (input.pan) return { drag: () => panning(start.screen) };
  if (!canEdit()) return pressToPlay(start);
  if (style && node) return pressToWire(node, style);
  if (start.hit.kind !== 'paper') return pressToSelect(start);
  if (tool === 'place' || tool === 'transition') return pressToPlace(tool, start);
  if (tool !== 'note') return pressToSelect(start);
  return {
    click() {
      chooseTool('select');
      editText({ kind: 'new note', position: rounded(minus(start.point, { x: 0, y: 9 })) });
    },
  };
}

function hover(input: PointerInput): void {
  if (input.touch) return;
  const pointer = pointerAt(input);
  const { tool } = useTool.getState();
  const placing = canEdit() && pointer.hit.kind === 'paper' && (tool === 'place' || tool === 'transition');
  if (placing) previewNode(tool, pointer);
  else showPreview({ hover: pointer.hit });
}

function rest(): State {
  const before = state;
  state = { kind: 'idle' };
  showPreview({});
  return before;
}

export function isGesturing(): boolean {
  return state.kind !== 'idle';
}

/** Leaves the net as it was. */
export function cancelGesture(): void {
  const before = rest();
  if ('drag' in before) before.drag.cancel?.();
}

export function pointerDown(input: PointerInput): void {
  if (!input.touch) held.clear();
  held.set(input.id, input.screen);
  if (held.size > 1) {
    cancelGesture();
    state = { kind: 'pinching' };
  } else if (state.kind === 'following') state = { ...state, kind: 'dragging' };
  else state = { kind: 'pointing', press: pressOf(input), start: input };
  if (canEdit()) useViewport.setState({ fitted: false });
}

function moveFinger({ id, screen }: PointerInput): void {
  const before = held.get(id);
  const other = [...held].find(([otherId]) => otherId !== id)?.[1];
  if (before && other && held.size <= 2) pinch({ panBy, zoomBy }, before, screen, other);
}

export function pointerMove(input: PointerInput): void {
  if (state.kind === 'pinching') moveFinger(input);
  if (held.has(input.id)) held.set(input.id, input.screen);
  if (state.kind === 'pointing' && distance(state.start.screen, input.screen) > slack(input) * 0.7) {
    const drag = state.press.drag?.();
    if (drag) state = { kind: 'dragging', drag };
  }
  if ('drag' in state) state.drag.move(pointerAt(input));
  else if (state.kind === 'idle') hover(input);
}

function click({ click, doubleClick }: Press, input: PointerInput): void {
  const second =
    lastClick &&
    input.time - lastClick.time < DOUBLE_CLICK_MILLISECONDS &&
    distance(lastClick.screen, input.screen) <= 2 * slack(input);
  const [net, firstEdited] = [currentNet(), lastClick?.edited];
  lastClick = second ? undefined : input;
  // A double click with a tool that makes nodes makes one, and does not go on to edit it.
  if (second && firstEdited) return;
  if (second && doubleClick) return void doubleClick();
  const drag = click?.();
  if (lastClick) lastClick = { ...lastClick, edited: currentNet() !== net };
  if (drag) state = { kind: 'following', drag };
}

export function pointerUp(input: PointerInput): void {
  if (!held.delete(input.id) || (state.kind === 'pinching' && held.size > 0)) return;
  const before = rest();
  if (before.kind === 'pointing') orComplain(() => click(before.press, input));
  else lastClick = undefined;
  if ('drag' in before) orComplain(() => before.drag.complete?.(pointerAt(input)));
}

/** The browser took the pointer away. */
export function pointerCancel(): void {
  held.clear();
  cancelGesture();
}

export function pointerLeave(): void {
  if (state.kind === 'idle') showPreview({});
}

/** Makes the selection what a context menu at this point should act on. Returns the point on the paper. */
export function aimMenu(input: PointerInput): Point {
  pointerCancel();
  const { hit, point } = pointerAt(input);
  const item = itemOf(hit);
  if (!item) select(NOTHING);
  else if (canEdit() && !selection()[item.kind].has(item.id)) select(toggled(NOTHING, item.kind, item.id));
  return point;
}

// A gesture holds figures of the net that it began on, and means something only to the tool that began it.
useDocument.subscribe(({ net }, before) => net !== before.net && void rest());
useTool.subscribe(cancelGesture);
useGame.subscribe(({ game }, before) => !game !== !before.game && cancelGesture());
