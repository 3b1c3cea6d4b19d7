/** A mouse wheel and a pinch zoom at the pointer. Two fingers on a touchpad, which also send wheel events, pan. */
import type { Point } from '../../src/internal/model.ts';
import { between, distance, minus } from './plane.ts';

/** Whatever holds a camera. Points are on the screen. */
export interface Steered {
  panBy(by: Point): void;
  zoomBy(factor: number, about?: Point): void;
}

type Wheel = Pick<
  WheelEvent,
  'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'timeStamp'
>;

const PAUSE_MILLISECONDS = 250;
const PIXELS_A_LINE = 33;

let stream = { time: -Infinity, touchpad: false };

/** Browsers do not name the device. A wheel starts with a whole notch, straight up or down; fingers start gently. */
function isTouchpad(event: Wheel): boolean {
  const notches = Number(Reflect.get(event, 'wheelDeltaY')) / 120;
  const wheel =
    event.deltaMode !== 0 || Math.abs(event.deltaY) >= 40 || (notches !== 0 && Number.isInteger(notches));
  const goesOn = event.timeStamp - stream.time < PAUSE_MILLISECONDS;
  stream = { time: event.timeStamp, touchpad: event.deltaX !== 0 || (goesOn ? stream.touchpad : !wheel) };
  return stream.touchpad;
}

export function turnWheel(view: Steered, event: Wheel, screen: Point): void {
  const unit = event.deltaMode === 0 ? 1 : PIXELS_A_LINE;
  const [x, y] = [event.deltaX * unit, event.deltaY * unit];
  const limited = (most: number): number => Math.max(-most, Math.min(most, y));
  // A pinch on a touchpad comes as small steps with Control held.
  if (event.ctrlKey || event.metaKey) view.zoomBy(Math.exp(-limited(18) / 100), screen);
  else if (event.shiftKey) view.panBy({ x: -(x || y), y: 0 });
  else if (isTouchpad(event)) view.panBy({ x: -x, y: -y });
  else view.zoomBy(Math.exp(-limited(150) / 600), screen);
}

/** One finger goes from `before` to `now` while the other rests. */
export function pinch(view: Steered, before: Point, now: Point, other: Point): void {
  view.panBy(minus(between(now, other), between(before, other)));
  view.zoomBy((distance(now, other) + 1) / (distance(before, other) + 1), between(now, other));
}
