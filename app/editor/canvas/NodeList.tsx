/**
 * The net for screen readers and the keyboard: a list of its nodes and arcs. Each entry lies, unseen, on what it
 * stands for, so that a magnifier or an exploring finger finds it there.
 */
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { tokensInWords } from '../../game/refusal.ts';
import { fireTransition, useGame } from '../../game/state.ts';
import {
  bodyOf,
  geometryOf,
  type ArcFigure,
  type Geometry,
  type NodeFigure,
  type NoteFigure,
} from '../../scene/net/geometry.ts';
import type { Look } from '../../scene/net/look.ts';
import { along, routeOf } from '../../scene/net/route.ts';
import { boxAround, type Box } from '../../scene/plane.ts';
import { useNet } from '../../store/document.ts';
import { orComplain } from '../../store/messages.ts';
import { partOf, sizeOf } from '../../store/net/part.ts';
import { useOverlay } from '../../store/overlay.ts';
import { select, useSelection } from '../../store/selection.ts';
import { canEdit } from '../tools/tool.ts';
import { reveal, useViewport, type Viewport } from '../viewport.ts';
import { currentLook } from './current-look.ts';

/** Of a large net, only this many entries around the current one are in the page. */
const WINDOW = 200;
const ARC_NAMES = { input: 'Arc', output: 'Arc', read: 'Read arc', inhibitor: 'Inhibitor arc' };
const ROLE_NAMES = { focus: 'highlighted', second: 'marked', good: 'holds', bad: 'fails', faded: undefined };

type Figure = NodeFigure | ArcFigure | NoteFigure;

function figureAt({ nodes, arcs, notes }: Geometry, index: number): Figure | undefined {
  return nodes[index] ?? arcs[index - nodes.length] ?? notes[index - nodes.length - arcs.length];
}

function itemOf(figure: Figure): ['nodes' | 'arcs' | 'notes', string] {
  return 'node' in figure
    ? ['nodes', figure.node.id]
    : 'arc' in figure
      ? ['arcs', figure.arc.id]
      : ['notes', figure.note.id];
}

function boxOf(figure: Figure): Box {
  return 'node' in figure
    ? bodyOf(figure)
    : 'arc' in figure
      ? boxAround(along(routeOf(figure), 0.5).at, 8)
      : figure.bounds;
}

function describe(figure: Figure, look: Look): string {
  if ('note' in figure) return `Note: ${figure.note.text}`;
  if ('arc' in figure) {
    const { arc, from, to } = figure;
    return `${ARC_NAMES[arc.kind]} from ${from.name} to ${to.name}${arc.weight === 1 ? '' : `, weight ${arc.weight}`}`;
  }
  const { tokens, enabled, role, badge, fired } = look.node(figure);
  const { capacity } = figure.node;
  return [
    `${figure.kind === 'place' ? 'Place' : 'Transition'} ${figure.name}`,
    tokens !== undefined && tokensInWords(tokens),
    capacity !== undefined && `capacity ${capacity}`,
    enabled && 'enabled',
    fired && `fired ${fired === 1n ? 'once' : `${fired} times`}`,
    role && (useOverlay.getState().overlay?.legend?.[role] ?? ROLE_NAMES[role]),
    badge && `badge ${badge}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function NodeList(): ReactNode {
  const geometry = geometryOf(useNet());
  const part = useSelection();
  useGame((state) => state.game);
  useOverlay();
  const id = useId();
  const paper = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState(0);

  useEffect(() => {
    const follow = ({ x, y, zoom }: Viewport): void =>
      paper.current?.style.setProperty('transform', `translate(${x}px, ${y}px) scale(${zoom})`);
    follow(useViewport.getState());
    return useViewport.subscribe(follow);
  }, []);

  const count = geometry.nodes.length + geometry.arcs.length + geometry.notes.length;
  const isSelected = (figure: Figure): boolean => part[itemOf(figure)[0]].has(itemOf(figure)[1]);
  const selected =
    sizeOf(part) === 1 ? [...geometry.nodes, ...geometry.arcs, ...geometry.notes].findIndex(isSelected) : -1;
  const active = selected >= 0 ? selected : Math.max(0, Math.min(cursor, count - 1));
  const first = Math.max(0, Math.min(active - WINDOW / 2, count - WINDOW));
  const look = currentLook();

  const goTo = (index: number): void => {
    const figure = figureAt(geometry, index);
    if (!figure) return;
    const [kind, itemId] = itemOf(figure);
    setCursor(index);
    select(partOf({ [kind]: [itemId] }));
    reveal(boxOf(figure));
  };
  const press = (event: KeyboardEvent): void => {
    const figure = figureAt(geometry, active);
    const index = { ArrowDown: active + 1, ArrowUp: active - 1, Home: 0, End: count - 1 }[event.key];
    if (event.altKey || event.shiftKey) return;
    if (index !== undefined) goTo(selected < 0 && event.key === 'ArrowDown' ? active : index);
    else if (
      event.key === 'Enter' &&
      !canEdit() &&
      figure &&
      'kind' in figure &&
      figure.kind === 'transition'
    ) {
      orComplain(() => fireTransition(figure.index));
    } else return;
    event.preventDefault();
  };

  return (
    <div
      className="node-list"
      role={count > 0 ? 'listbox' : undefined}
      {...(count > 0 && {
        'aria-label': 'Nodes and arcs',
        'aria-activedescendant': `${id}-${active}`,
        tabIndex: 0,
      })}
      onKeyDown={press}
    >
      <div ref={paper} role="presentation">
        {Array.from({ length: Math.min(WINDOW, count) }, (_, offset) => {
          const index = first + offset;
          const figure = figureAt(geometry, index) as Figure;
          const { left, top, right, bottom } = boxOf(figure);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              className={index === active ? 'active' : undefined}
              aria-label={describe(figure, look)}
              aria-selected={isSelected(figure)}
              aria-posinset={index + 1}
              aria-setsize={count}
              style={{ left, top, width: right - left, height: bottom - top }}
              onClick={() => goTo(index)}
            />
          );
        })}
      </div>
    </div>
  );
}

/** Says what is selected, as the keys that draw change it. */
export function Announcer(): ReactNode {
  const { nodes, arcs } = geometryOf(useNet());
  const part = useSelection();
  const single =
    sizeOf(part) === 1 &&
    (nodes.find(({ node }) => part.nodes.has(node.id)) ?? arcs.find(({ arc }) => part.arcs.has(arc.id)));
  return (
    <div className="visually-hidden" aria-live="polite">
      {single && `Selected: ${describe(single, currentLook())}`}
    </div>
  );
}
