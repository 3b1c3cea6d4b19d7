import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalDistributeCenter,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalDistributeCenter,
  Expand,
  Magnet,
  Spline,
  Tag,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { geometryOf } from '../../scene/net/geometry.ts';
import { ARROWS, times } from '../../scene/plane.ts';
import { currentNet, edit } from '../../store/document.ts';
import type { Part } from '../../store/net/part.ts';
import { selection } from '../../store/selection.ts';
import type { Command } from '../../ui/command.ts';
import { align, crowding, distribute, pinLabels, setBends, spread, type Axis } from '../edits/arrange.ts';
import { GRID } from '../edits/snap.ts';
import { layOutAnew } from '../layout/automatic.ts';
import { nudge, selectTowards } from '../tools/keyboard.ts';
import { useTool } from '../tools/tool.ts';
import { fitView } from '../viewport.ts';
import { canMove, editing, someArc } from './when.ts';

const arrows = (modifier: string): string[] => Object.keys(ARROWS).map((key) => modifier + key);

const aligning = { group: 'Align', menu: 'Edit', nested: true } as const;
const arranging = { group: 'Arrange', menu: 'Edit' } as const;

function alignment(title: string, icon: LucideIcon, axis: Axis, to: 'start' | 'middle' | 'end'): Command {
  const run = (): unknown => edit((net) => align(net, selection().nodes, axis, to));
  return {
    id: `align-${axis}-${to}`,
    title,
    ...aligning,
    icon,
    ...editing(({ nodes }) => nodes.size > 1),
    run,
  };
}

function distribution(title: string, icon: LucideIcon, axis: Axis): Command {
  const run = (): unknown => edit((net) => distribute(net, selection().nodes, axis));
  return {
    id: `distribute-${axis}`,
    title,
    ...aligning,
    icon,
    ...editing(({ nodes }) => nodes.size > 2),
    run,
  };
}

export const ALIGN = {
  left: alignment('Align left', AlignStartVertical, 'x', 'start'),
  centre: alignment('Align in a column', AlignCenterVertical, 'x', 'middle'),
  right: alignment('Align right', AlignEndVertical, 'x', 'end'),
  top: alignment('Align top', AlignStartHorizontal, 'y', 'start'),
  middle: alignment('Align in a row', AlignCenterHorizontal, 'y', 'middle'),
  bottom: alignment('Align bottom', AlignEndHorizontal, 'y', 'end'),
  across: distribution('Distribute across', AlignHorizontalDistributeCenter, 'x'),
  down: distribution('Distribute down', AlignVerticalDistributeCenter, 'y'),
};

function hasPinnedLabel({ nodes }: Part): boolean {
  return [...nodes].some((id) => geometryOf(currentNet()).byId.get(id)?.node.labelOffset);
}

function spreadOut(): void {
  edit((net) => spread(net, Math.max(1.25, crowding(net))));
  fitView();
}

export const ARRANGE = {
  straighten: {
    id: 'arc-straighten',
    title: 'Remove the bends',
    group: 'Arcs',
    menu: 'Edit',
    nested: true,
    icon: Spline,
    ...editing(someArc(({ bends }) => !!bends?.length)),
    run: () => edit((net) => setBends(net, selection().arcs, [])),
  },
  layout: {
    id: 'layout',
    title: 'Lay out automatically',
    ...arranging,
    icon: Workflow,
    keys: ['L'],
    ...editing(() => geometryOf(currentNet()).nodes.length > 1),
    run: layOutAnew,
  },
  spread: {
    id: 'spread',
    title: 'Spread the nodes out',
    ...arranging,
    icon: Expand,
    ...editing(() => geometryOf(currentNet()).nodes.length > 1),
    run: spreadOut,
  },
  freeLabels: {
    id: 'labels-free',
    title: 'Put the label back',
    ...arranging,
    icon: Tag,
    ...editing(hasPinnedLabel),
    run: () => edit((net) => pinLabels(net, selection().nodes)),
  },
  snap: {
    id: 'snap',
    title: 'Snap to the grid and to nodes',
    ...arranging,
    icon: Magnet,
    edits: true,
    checked: () => useTool.getState().snapping,
    run: () => useTool.setState(({ snapping }) => ({ snapping: !snapping })),
  },
  nudge: {
    id: 'nudge',
    title: 'Nudge, finely with Shift',
    group: 'Arrange',
    keys: [...arrows(''), ...arrows('Shift+')],
    keysOnly: 'Arrow keys',
    ...editing(canMove),
    run: (press?: KeyboardEvent) =>
      press && nudge(times(ARROWS[press.key], press.shiftKey ? 1 : GRID), press.repeat),
  },
  neighbour: {
    id: 'select-neighbour',
    title: 'Select the next node that way',
    group: 'Selection',
    keys: arrows('Alt+'),
    keysOnly: 'Alt+arrow keys',
    ...editing(),
    run: (press?: KeyboardEvent) => press && selectTowards(ARROWS[press.key]),
  },
} satisfies Record<string, Command>;
