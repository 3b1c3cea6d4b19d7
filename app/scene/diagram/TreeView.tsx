/** Any tree or graph of labelled nodes, with pan, zoom, a minimap, folding, keys and export. It fills its parent. */
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { useTheme } from '../../store/theme.ts';
import type { Size } from '../camera.ts';
import { ARROWS, times } from '../plane.ts';
import { pathTo, type Diagram } from './diagram.ts';
import { ExportMenu } from './ExportMenu.tsx';
import { arrange } from './fitting.ts';
import { listenForGestures, listenOnMap } from './gestures.ts';
import type { Direction } from './layout.ts';
import { neighbour } from './neighbour.ts';
import type { Marks } from './shapes.ts';
import { roomOn, Surface } from './surface.ts';
import { Tools } from './Tools.tsx';
import { layOut } from './tree-layout.ts';
import './tree-view.css';

interface TreeViewProps extends Omit<Marks, 'selected' | 'path'> {
  /** What it is, such as "Karp-Miller tree": for screen readers, and the name of an exported file. */
  readonly name: string;
  /** Memoise it. Nodes keep their index as it grows; give the view a new `key` for another tree. */
  readonly diagram: Diagram;
  readonly selected: number | undefined;
  onSelect(node: number | undefined): void;
}

export function TreeView({
  name,
  diagram,
  selected: wanted,
  found,
  pointers,
  lit,
  passingLabel,
  onSelect,
}: TreeViewProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const map = useRef<HTMLCanvasElement>(null);
  const surface = useRef<Surface>(null);
  const [size, setSize] = useState<Size>({ width: 1, height: 1 });
  const [chosenDirection, setDirection] = useState<Direction>();
  const [folded, setFolded] = useState<ReadonlySet<number>>(new Set());
  const theme = useTheme((state) => state.theme);

  const selected = wanted !== undefined && wanted < diagram.nodes.length ? wanted : undefined;
  const path = useMemo(
    () => new Set(selected === undefined ? [] : pathTo(diagram.nodes, selected)),
    [diagram, selected],
  );
  const stillFolded = [...folded].filter((node) => node === selected || !path.has(node));
  if (stillFolded.length < folded.size) setFolded(new Set(stillFolded));

  const [focus, setFocus] = useState<number>();
  const [unfoldAll, setUnfoldAll] = useState(false);
  const layout = useMemo(
    () =>
      arrange(diagram, {
        room: roomOn(size),
        folded,
        direction: chosenDirection,
        focus: focus !== undefined && focus < diagram.nodes.length ? focus : undefined,
        unfoldAll,
      }),
    [diagram, size, folded, chosenDirection, focus, unfoldAll],
  );
  const { direction } = layout;
  const isCrowded = (node: number): boolean => layout.hidden.has(node) && !folded.has(node);
  // The tree is folded anew only for a node that cannot be seen with its children, so most clicks move nothing.
  if (selected !== undefined && selected !== focus && (!layout.width[selected] || isCrowded(selected)))
    setFocus(selected);

  function setNodeFolded(node: number, fold: boolean): void {
    const next = new Set(folded);
    next.delete(node);
    if (fold && diagram.nodes.some(({ parent }) => parent === node)) next.add(node);
    setFolded(next);
  }
  const toggleFold = (node: number): void => setNodeFolded(node, !folded.has(node));
  const select = useEffectEvent(onSelect);
  const fold = useEffectEvent(setNodeFolded);
  const currentLayout = useEffectEvent(() => layout);

  useLayoutEffect(() => {
    const [paper, minimap] = [canvas.current, map.current];
    if (!paper || !minimap) return undefined;
    const listening = new AbortController();
    surface.current = new Surface(paper, minimap, currentLayout());
    listenForGestures(
      paper,
      surface.current,
      { select: (node) => select(node), setFolded: (node, wanted) => fold(node, wanted) },
      listening.signal,
    );
    listenOnMap(minimap, surface.current, listening.signal);
    const measure = (): void => setSize({ width: paper.clientWidth, height: paper.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(paper);
    // The letter ω comes in a font file of its own.
    document.fonts.addEventListener('loadingdone', () => surface.current?.retheme(), listening);
    measure();
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);
  useLayoutEffect(
    () => surface.current?.show(layout, { selected, path, found, pointers, lit, passingLabel }, size),
    [layout, selected, path, found, pointers, lit, passingLabel, size],
  );
  useLayoutEffect(() => {
    if (unfoldAll) surface.current?.fit();
  }, [unfoldAll]);
  useEffect(() => surface.current?.retheme(), [theme]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || diagram.nodes.length === 0) return;
    if (key in ARROWS) {
      if (event.shiftKey) surface.current?.panBy(times(ARROWS[key], -80));
      else onSelect(selected === undefined ? 0 : (neighbour(layout, selected, key) ?? selected));
    } else if (key === 'Home') onSelect(0);
    else if (key === 'Escape' && selected !== undefined) onSelect(undefined);
    else if ((key === 'Enter' || key === ' ') && selected !== undefined) toggleFold(selected);
    else if (['+', '=', '-'].includes(key)) surface.current?.zoomBy(key === '-' ? 1 / 1.5 : 1.5);
    else if (key === '0') surface.current?.fit();
    else if (key !== 'Delete' && key !== 'Backspace') return;
    // The drawing has commands on the same keys.
    event.preventDefault();
    event.stopPropagation();
  }

  const node = selected === undefined ? undefined : diagram.nodes[selected];
  const isFolded = selected !== undefined && folded.has(selected);
  return (
    <div className="tree-view">
      <div
        className="tree-view-paper"
        role="application"
        tabIndex={0}
        aria-label={name}
        aria-description="Arrow keys go from node to node, and pan with Shift. Enter folds. Plus and minus zoom, and 0 fits."
        onKeyDown={onKeyDown}
      >
        <canvas ref={canvas} />
      </div>
      <div className="tree-view-bar">
        <canvas ref={map} className="tree-view-map" aria-hidden />
        <Tools
          name={name}
          surface={surface}
          direction={direction}
          onTurn={setDirection}
          isFolded={selected === undefined ? undefined : isFolded}
          onFold={() => selected !== undefined && toggleFold(selected)}
          unfoldAll={unfoldAll || [...layout.hidden.keys()].some(isCrowded) ? unfoldAll : undefined}
          onUnfoldAll={setUnfoldAll}
        />
        <ExportMenu name={name} layOut={() => layOut(diagram, folded, direction, 'whole')} />
      </div>
      <p className="visually-hidden" aria-live="polite">
        {node &&
          [node.tag, node.label, node.edge && `by ${node.edge}`, isFolded && 'folded']
            .filter(Boolean)
            .join(', ')}
      </p>
    </div>
  );
}
