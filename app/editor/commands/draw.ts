import {
  ArrowLeftRight,
  Circle,
  createLucideIcon,
  GitCommitHorizontal,
  Link,
  Minus,
  MousePointer2,
  MoveUpRight,
  Pencil,
  Plus,
  Square,
  Type,
  type LucideIcon,
} from 'lucide-react';
import { currentNet, edit } from '../../store/document.ts';
import { orComplain } from '../../store/messages.ts';
import { sizeOf, type Part } from '../../store/net/part.ts';
import { selection } from '../../store/selection.ts';
import type { Command } from '../../ui/command.ts';
import { openFinder } from '../canvas/finding.ts';
import { restyleArcs, reverseArcs, styleOf, type ArcStyle } from '../edits/structure.ts';
import { stepCount } from '../edits/values.ts';
import {
  addNodeAt,
  addNoteAt,
  currentNode,
  editSelectedText,
  extendCurrent,
  typeDigit,
} from '../tools/keyboard.ts';
import { canEdit, chooseTool, useTool, type Tool } from '../tools/tool.ts';
import { editing, someArc } from './when.ts';

const Inhibitor = createLucideIcon('inhibitor-arc', [
  ['path', { d: 'M4 20 14.5 9.5', key: 'line' }],
  ['circle', { cx: '17', cy: '7', r: '3.5', key: 'ring' }],
]);
const ReadArc = createLucideIcon('read-arc', [['path', { d: 'M5 19 19 5', key: 'line' }]]);

function toolCommand(tool: Tool, title: string, icon: LucideIcon, key: string): Command {
  const checked = (): boolean => canEdit() && useTool.getState().tool === tool;
  return {
    id: `tool-${tool}`,
    title,
    group: 'Tools',
    icon,
    keys: [key],
    edits: true,
    checked,
    run: () => chooseTool(tool),
  };
}

export const TOOLS: readonly Command[] = [
  toolCommand('select', 'Select tool', MousePointer2, 'V'),
  toolCommand('place', 'Place tool', Circle, 'P'),
  toolCommand('transition', 'Transition tool', Square, 'T'),
  toolCommand('ordinary', 'Arc tool', MoveUpRight, 'A'),
  toolCommand('read', 'Read arc tool', ReadArc, 'Shift+A'),
  toolCommand('inhibitor', 'Inhibitor arc tool', Inhibitor, 'I'),
  toolCommand('note', 'Note tool', Type, 'N'),
];

function hasCount({ nodes, arcs }: Part): boolean {
  return nodes.size > 0 ? currentNet().places.some(({ id }) => nodes.has(id)) : arcs.size > 0;
}

const drawing = { group: 'Draw', menu: 'Edit', nested: true } as const;
const onArcs = { group: 'Arcs', menu: 'Edit', nested: true } as const;
const onOneNode = editing(() => !!currentNode());

function restyling(style: ArcStyle, title: string, icon: LucideIcon): Command {
  const run = (): unknown => edit((net) => restyleArcs(net, selection().arcs, style));
  return {
    id: `arc-${style}`,
    title,
    ...onArcs,
    icon,
    ...editing((part) => part.nodes.size === 0 && someArc((arc) => styleOf(arc) !== style)(part)),
    run,
  };
}

export const DRAW = {
  addPlace: {
    id: 'add-place',
    title: 'Add a place',
    ...drawing,
    icon: Circle,
    keys: ['Shift+P'],
    ...editing(),
    run: () => addNodeAt('place'),
  },
  addTransition: {
    id: 'add-transition',
    title: 'Add a transition',
    ...drawing,
    icon: Square,
    keys: ['Shift+T'],
    ...editing(),
    run: () => addNodeAt('transition'),
  },
  addNote: {
    id: 'add-note',
    title: 'Add a note',
    ...drawing,
    icon: Type,
    keys: ['Shift+N'],
    ...editing(),
    run: () => addNoteAt(),
  },
  extend: {
    id: 'extend',
    title: 'Add the next node',
    ...drawing,
    icon: GitCommitHorizontal,
    keys: ['E'],
    ...onOneNode,
    run: extendCurrent,
  },
  connect: {
    id: 'connect',
    title: 'Connect to…',
    ...drawing,
    icon: Link,
    keys: ['C'],
    ...onOneNode,
    run: () => openFinder('connect'),
  },
  rename: {
    id: 'rename',
    title: 'Edit the text',
    ...drawing,
    icon: Pencil,
    keys: ['Enter', 'F2'],
    ...editing((part) => sizeOf(part) === 1),
    run: editSelectedText,
  },
  more: {
    id: 'count-up',
    title: 'More tokens or weight',
    ...drawing,
    icon: Plus,
    keys: ['+', '='],
    ...editing(hasCount),
    run: () => orComplain(() => edit((net) => stepCount(net, selection(), 1))),
  },
  fewer: {
    id: 'count-down',
    title: 'Fewer tokens or less weight',
    ...drawing,
    icon: Minus,
    keys: ['-'],
    ...editing(hasCount),
    run: () => edit((net) => stepCount(net, selection(), -1)),
  },
  type: {
    id: 'count-type',
    title: 'Set the tokens or weight',
    group: 'Draw',
    keys: [...'0123456789'],
    keysOnly: '0–9',
    ...editing(hasCount),
    run: (press?: KeyboardEvent) => press && orComplain(() => typeDigit(press.key, press.timeStamp)),
  },
  reverse: {
    id: 'arc-reverse',
    title: 'Reverse the arc',
    ...onArcs,
    icon: ArrowLeftRight,
    keys: ['R'],
    ...editing(someArc((arc) => styleOf(arc) === 'ordinary')),
    run: () => edit((net) => reverseArcs(net, selection().arcs)),
  },
  toOrdinary: restyling('ordinary', 'Make it an ordinary arc', MoveUpRight),
  toRead: restyling('read', 'Make it a read arc', ReadArc),
  toInhibitor: restyling('inhibitor', 'Make it an inhibitor arc', Inhibitor),
} satisfies Record<string, Command>;
