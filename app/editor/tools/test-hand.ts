/** For tests: an open net, and a hand that works the tools with no canvas. Points are on the paper. */
import { readTina } from '../../../src/internal/formats.ts';
import { printMarking, type Net, type Point } from '../../../src/internal/model.ts';
import { currentMarking } from '../../game/state.ts';
import { toScreen } from '../../scene/camera.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { between } from '../../scene/plane.ts';
import { compiledNet, currentNet, open, useDocument } from '../../store/document.ts';
import { changeNodes } from '../edits/values.ts';
import { useViewport } from '../viewport.ts';
import { pointerDown, pointerMove, pointerUp, type PointerInput } from './pointer.ts';
import { chooseTool, editText } from './tool.ts';

/** A node's id, or a point. */
type Spot = string | readonly [x: number, y: number];
type Keys = Pick<PointerInput, 'shift' | 'alt' | 'pan' | 'touch'>;

/** From Tina's syntax with `;` between lines. Unless `spots` says otherwise, places are at y = 0 and transitions at y = 200. */
export function drawn(text: string, spots: Record<string, readonly [number, number]> = {}): Net {
  const { net } = readTina(text.replace(/;\s*/g, '\n'));
  const rows = [net.places, net.transitions].flatMap((nodes, row) =>
    nodes.map(({ id }, column) => [id, [200 * column, 200 * row]] as const),
  );
  const positions = new Map<string, readonly [number, number]>([...rows, ...Object.entries(spots)]);
  return changeNodes(net, new Set(positions.keys()), ({ id }) => {
    const [x, y] = positions.get(id) ?? [0, 0];
    return { position: { x, y } };
  });
}

export function start(...net: Parameters<typeof drawn>): Net {
  open(drawn(...net));
  chooseTool('select');
  editText(undefined);
  useViewport.setState({ x: 300, y: 200, zoom: 1, width: 1200, height: 900 });
  return currentNet();
}

export function positionOf(id: string): Point | undefined {
  return geometryOf(currentNet()).byId.get(id)?.centre;
}

export function undoSteps(): number {
  return useDocument.getState().past.length;
}

export function marking(): string {
  return printMarking(compiledNet(), currentMarking());
}

/** Such as `p -> t*2`, in the order of the net. */
export function arcsInWords(): string[] {
  const signs = { input: '->', output: '->', read: '--', inhibitor: '-o' };
  return currentNet().arcs.map(({ kind, place, transition, weight }) => {
    const [from, to] = kind === 'output' ? [transition, place] : [place, transition];
    return `${from} ${signs[kind]} ${to}${weight === 1 ? '' : `*${weight}`}`;
  });
}

let clock = 0;

export function inputAt(spot: Spot, keys: Keys = {}, id = 1): PointerInput {
  const point = typeof spot === 'string' ? (positionOf(spot) as Point) : { x: spot[0], y: spot[1] };
  return { id, screen: toScreen(useViewport.getState(), point), time: (clock += 10), ...keys };
}

export function click(spot: Spot, keys: Keys = {}, count = 1): void {
  clock += 1000;
  for (let done = 0; done < count; done++) {
    pointerDown(inputAt(spot, keys));
    pointerUp(inputAt(spot, keys));
  }
}

/** Returns the event with which to let go. */
export function pull(from: Spot, to: Spot, keys: Keys = {}): PointerInput {
  const [first, last] = [inputAt(from, keys), inputAt(to, keys)];
  pointerDown(first);
  for (const share of [0.3, 0.6, 1])
    pointerMove({ ...last, screen: between(first.screen, last.screen, share) });
  return last;
}

export function drag(from: Spot, to: Spot, keys: Keys = {}): void {
  pointerUp(pull(from, to, keys));
}
