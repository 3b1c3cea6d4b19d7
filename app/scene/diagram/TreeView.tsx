/** Any tree or graph of labelled nodes, with pan, zoom, a minimap, folding, keys and export. It fills its parent. */
import { FoldVertical, GitFork, Maximize, UnfoldVertical, ZoomIn, ZoomOut } from 'lucide-react';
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
import { IconButton } from '../../ui/Button.tsx';
import type { Size } from '../camera.ts';
import { ARROWS, times } from '../plane.ts';
import { pathTo, type Diagram, type Link } from './diagram.ts';
import { ExportMenu } from './ExportMenu.tsx';
import { listenForGestures, listenOnMap } from './gestures.ts';
import type { Direction } from './layout.ts';
import { neighbour } from './neighbour.ts';
import { Surface } from './surface.ts';
import { layOut } from './tree-layout.ts';
import './tree-view.css';

interface TreeViewProps {
  /** What it is, such as "Karp-Miller tree": for screen readers, and the name of an exported file. */
  readonly name: string;
  /** Memoise it. Nodes keep their index as it grows; give the view a new `key` for another tree. */
  readonly diagram: Diagram;
  readonly selected: number | undefined;
  readonly found?: ReadonlySet<number>;
  /** Dashed arrows over the diagram. */
  readonly pointers?: readonly Link[];
  /** Keeps all of it in view as it grows, however small. Otherwise a large diagram opens at its root. */
  readonly overview?: boolean;
  onSelect(node: number | undefined): void;
}

export function TreeView({
  name,
  diagram,
  selected: wanted,
  found,
  pointers,
  overview,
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

  const direction = chosenDirection ?? (size.width > 1.7 * size.height ? 'right' : 'down');
  const layout = useMemo(() => layOut(diagram, folded, direction), [diagram, folded, direction]);

  function toggleFold(node: number): void {
    const next = new Set(folded);
    if (!next.delete(node) && diagram.nodes.some(({ parent }) => parent === node)) next.add(node);
    setFolded(next);
  }
  const select = useEffectEvent(onSelect);
  const fold = useEffectEvent(toggleFold);
  const currentLayout = useEffectEvent(() => layout);

  useLayoutEffect(() => {
    const [paper, minimap] = [canvas.current, map.current];
    if (!paper || !minimap) return undefined;
    const listening = new AbortController();
    surface.current = new Surface(paper, minimap, currentLayout());
    listenForGestures(
      paper,
      surface.current,
      { select: (node) => select(node), fold: (node) => fold(node) },
      listening.signal,
    );
    listenOnMap(minimap, surface.current, listening.signal);
    const measure = (): void => setSize({ width: paper.clientWidth, height: paper.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(paper);
    measure();
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);
  useLayoutEffect(
    () => surface.current?.show(layout, { selected, path, found, pointers, overview }, size),
    [layout, selected, path, found, pointers, overview, size],
  );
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
        <IconButton
          small
          icon={isFolded ? UnfoldVertical : FoldVertical}
          label={isFolded ? 'Unfold the subtree' : 'Fold the subtree'}
          keys="Enter"
          disabled={selected === undefined}
          onClick={() => selected !== undefined && toggleFold(selected)}
        />
        <IconButton
          small
          icon={ZoomOut}
          label={`Zoom out of the ${name}`}
          keys="-"
          onClick={() => surface.current?.zoomBy(1 / 1.5)}
        />
        <IconButton
          small
          icon={ZoomIn}
          label={`Zoom in on the ${name}`}
          keys="+"
          onClick={() => surface.current?.zoomBy(1.5)}
        />
        <IconButton
          small
          icon={Maximize}
          label={`Fit the ${name}`}
          keys="0"
          onClick={() => surface.current?.fit()}
        />
        <IconButton
          small
          icon={GitFork}
          label={direction === 'right' ? 'Grow downwards' : 'Grow to the right'}
          onClick={() => setDirection(direction === 'right' ? 'down' : 'right')}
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
