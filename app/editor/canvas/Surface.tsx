/** The element that takes the pointer and the focus, and passes the pointer on to the tools. */
import { useEffect, useRef, useState, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import type { Point } from '../../../src/internal/model.ts';
import { useGame } from '../../game/state.ts';
import { turnWheel } from '../../scene/steering.ts';
import { focusDrawing, surface } from '../../store/focus.ts';
import { useInterface } from '../../store/interface.ts';
import { Lazy, type Load } from '../../ui/Lazy.tsx';
import { nodeOf } from '../tools/hit.ts';
import {
  aimMenu,
  pointerCancel,
  pointerDown,
  pointerLeave,
  pointerMove,
  pointerUp,
  type PointerInput,
} from '../tools/pointer.ts';
import { arcToolStyle, canEdit, usePreview, useTool, type Preview } from '../tools/tool.ts';
import { keepInView, panBy, useViewport, zoomBy } from '../viewport.ts';
import type { PaperMenuProps } from './PaperMenu.tsx';
import { Picture } from './Picture.tsx';
import { useLongPress } from './useLongPress.ts';

const loadMenu: Load<PaperMenuProps> = () => import('./PaperMenu.tsx');

const CURSORS = {
  paper: 'default',
  node: 'move',
  note: 'move',
  bend: 'move',
  rim: 'crosshair',
  label: 'text',
  weight: 'text',
  arc: 'pointer',
};

function cursorFor({ hover, panning, draft, wires, ghost }: Preview): string {
  if (panning || draft) return 'grabbing';
  if (!canEdit()) return hover && nodeOf(hover)?.kind === 'transition' ? 'pointer' : 'grab';
  if (wires || ghost || (arcToolStyle() && hover && nodeOf(hover))) return 'crosshair';
  return useTool.getState().tool === 'note' ? 'text' : CURSORS[hover?.kind ?? 'paper'];
}

function screenOf(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function useSpaceHeld(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const press = ({ key, target }: KeyboardEvent): void => {
      const typing =
        target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea'));
      if (key === ' ' && !typing) setHeld(true);
    };
    const listening = new AbortController();
    addEventListener('keydown', press, listening);
    addEventListener('keyup', ({ key }) => key === ' ' && setHeld(false), listening);
    addEventListener('blur', () => setHeld(false), listening);
    return () => listening.abort();
  }, []);
  return held;
}

export function Surface(): ReactNode {
  const lastInput = useRef<PointerInput>(undefined);
  const [menu, setMenu] = useState<PaperMenuProps>();
  const openMenu = (): void => {
    const input = lastInput.current;
    if (input) setMenu({ point: aimMenu(input), screen: input.screen, onClose: () => setMenu(undefined) });
  };
  const longPress = useLongPress(openMenu);
  const spaceHeld = useSpaceHeld();
  useGame((state) => !state.game);
  const cursor = usePreview(cursorFor);

  useEffect(() => {
    const element = surface.current as HTMLDivElement;
    const resize = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      if (width > 0 && height > 0) keepInView(() => useViewport.setState({ width, height }));
    };
    const observer = new ResizeObserver(resize);
    observer.observe(element);
    // On the parent, so that the fields over the paper zoom it too. React's own listener could not stop the page's zoom.
    const listening = new AbortController();
    const wheel = (event: WheelEvent): void => {
      if (event.target instanceof Element && event.target.closest('.finder, .overlay-caption')) return;
      // Inside another page, the plain wheel scrolls that page.
      if (useInterface.getState().embedded && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      turnWheel({ panBy, zoomBy }, event, screenOf(element, event));
    };
    element.parentElement?.addEventListener('wheel', wheel, { passive: false, signal: listening.signal });
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, []);

  const inputOf = (event: PointerEvent | MouseEvent): PointerInput => ({
    id: 'pointerId' in event ? event.pointerId : 0,
    screen: screenOf(event.currentTarget, event),
    time: event.timeStamp,
    touch: 'pointerType' in event && event.pointerType === 'touch',
    shift: event.shiftKey,
    alt: event.altKey,
    pan: spaceHeld || event.button === 1,
  });
  const press = (event: PointerEvent): void => {
    // First, so that a field that is being edited commits before the selection changes.
    focusDrawing();
    lastInput.current = inputOf(event);
    if (event.button > 1) return;
    longPress.start(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    pointerDown(lastInput.current);
  };

  return (
    <>
      <div
        ref={surface}
        className="surface"
        role="application"
        aria-label="Drawing"
        aria-description="Shift+P adds a place, E the next node with its arc, and C connects. Alt and an arrow key select a neighbour. Tab leads to the list of nodes."
        tabIndex={0}
        style={{ cursor: spaceHeld && cursor !== 'grabbing' ? 'grab' : cursor }}
        onPointerDown={press}
        onPointerMove={(event) => {
          longPress.drop();
          pointerMove(inputOf(event));
        }}
        onPointerUp={(event) => {
          longPress.drop();
          pointerUp(inputOf(event));
        }}
        onPointerCancel={() => {
          longPress.drop();
          pointerCancel();
        }}
        onPointerLeave={pointerLeave}
        // After a tap this comes late, and would take the focus from the field that the tap opened.
        onMouseDown={(event) => event.preventDefault()}
        onContextMenu={(event) => {
          event.preventDefault();
          longPress.drop();
          lastInput.current = inputOf(event);
          openMenu();
        }}
      >
        <Picture />
      </div>
      {menu && <Lazy load={loadMenu} props={menu} />}
    </>
  );
}
