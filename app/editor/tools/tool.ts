/** Which tool is in hand, and what the editor shows of work that is not yet in the net. */
import { create } from 'zustand';
import type { Net, Point } from '../../../src/internal/model.ts';
import { stopGame, useGame } from '../../game/state.ts';
import type { NodeKind, Outline } from '../../scene/net/geometry.ts';
import type { Box } from '../../scene/plane.ts';
import { currentNet, edit } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import type { Part } from '../../store/net/part.ts';
import { select, useSelection } from '../../store/selection.ts';
import type { Added, ArcStyle } from '../edits/structure.ts';
import { useViewport } from '../viewport.ts';
import type { Hit } from './hit.ts';

export type Tool = 'select' | NodeKind | ArcStyle | 'note';

export const useTool = create<{ readonly tool: Tool; readonly snapping: boolean }>(() => ({
  tool: 'select',
  snapping: true,
}));

/** Whether the selection is a node that was just made, so that typing names it. */
export const useNewNode = create<{ readonly isNew: boolean }>(() => ({ isNew: false }));

export function settleNewNode(): void {
  if (useNewNode.getState().isNew) useNewNode.setState({ isNew: false });
}

useSelection.subscribe(settleNewNode);

export function chooseTool(tool: Tool): void {
  settleNewNode();
  stopGame();
  useTool.setState({ tool });
}

/** Undefined unless an arc tool is in hand. */
export function arcToolStyle(): ArcStyle | undefined {
  const { tool } = useTool.getState();
  return tool === 'ordinary' || tool === 'read' || tool === 'inhibitor' ? tool : undefined;
}

/** An arc that is being drawn. */
export interface Wire {
  readonly from: Outline;
  readonly to: Outline | Point;
  readonly style: ArcStyle;
}

export interface Preview {
  readonly hover?: Hit;
  /** What a drag has taken out of the resting picture. */
  readonly lifted?: Part;
  /** The lifted part where the drag has it now, with the nodes that its arcs reach. */
  readonly draft?: Net;
  readonly box?: Box;
  readonly guides?: readonly (readonly [Point, Point])[];
  readonly wires?: readonly Wire[];
  /** The node that letting go would make. */
  readonly ghost?: Outline;
  readonly panning?: boolean;
}

export const usePreview = create<Preview>(() => ({}));

export function showPreview(preview: Preview): void {
  usePreview.setState(preview, true);
}

/** The text that is being edited in place. */
export type TextTarget =
  | { readonly kind: 'label' | 'weight' | 'note'; readonly id: string }
  | { readonly kind: 'new note'; readonly position: Point };

export const useTextTarget = create<{ readonly target?: TextTarget }>(() => ({}));

export function editText(target: TextTarget | undefined): void {
  settleNewNode();
  useTextTarget.setState({ target });
}

/** Not in the token game, and not while presenting. */
export function canEdit(): boolean {
  const { game, asking } = useGame.getState();
  return !game && !asking && !useInterface.getState().presenting;
}

/** One undo step that selects what it made. */
export function add(change: (net: Net) => Added): void {
  const nodesIn = ({ places, transitions }: Net): number => places.length + transitions.length;
  const before = currentNet();
  const { net, part } = change(before);
  useViewport.setState({ fitted: false });
  edit(() => net);
  select(part);
  useNewNode.setState({ isNew: part.nodes.size === 1 && nodesIn(net) > nodesIn(before) });
}
