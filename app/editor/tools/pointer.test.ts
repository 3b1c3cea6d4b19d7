import { describe, expect, test } from 'vitest';
import { startGame } from '../../game/state.ts';
import { toPaper } from '../../scene/camera.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { labelBox } from '../../scene/net/labels.ts';
import { centreOf } from '../../scene/plane.ts';
import { turnWheel } from '../../scene/steering.ts';
import { currentNet, undo, useDocument } from '../../store/document.ts';
import { selection } from '../../store/selection.ts';
import { panBy, useViewport, zoomBy } from '../viewport.ts';
import { cancelGesture, pointerDown, pointerMove, pointerUp } from './pointer.ts';
import {
  arcsInWords,
  click,
  drag,
  inputAt,
  marking,
  positionOf,
  pull,
  start,
  undoSteps,
} from './test-hand.ts';
import { chooseTool, usePreview, useTextTarget } from './tool.ts';

const selected = () => [...selection().nodes].sort();

describe('drawing', () => {
  test('a double click on the paper makes a place, and with Shift a transition', () => {
    start('');
    click([52, 48], {}, 2);
    click([200, 53], { shift: true }, 2);
    expect(currentNet().places).toEqual([{ id: 'p1', tokens: 0, position: { x: 50, y: 50 } }]);
    expect(currentNet().transitions).toEqual([{ id: 't1', position: { x: 200, y: 50 } }]);
    expect(undoSteps()).toBe(2);
  });

  test('two slow clicks make nothing', () => {
    start('');
    click([50, 50]);
    click([50, 50]);
    expect(undoSteps()).toBe(0);
  });

  test('a drag from the rim to the paper makes the next node and its arc, in one undo step', () => {
    const before = start('pl p');
    drag([21, 0], [120, 2]);
    expect(arcsInWords()).toEqual(['p -> t1']);
    expect(positionOf('t1')).toEqual({ x: 120, y: 0 });
    undo();
    expect(currentNet()).toBe(before);
  });

  test('a drag from the rim to a node connects, and again adds to the weight', () => {
    start('pl p; tr t ->');
    drag([21, 0], 't');
    drag([21, 0], 't');
    drag([17, 200], 'p');
    expect(arcsInWords()).toEqual(['p -> t*2', 't -> p']);
  });

  test('joining two places puts a transition between them', () => {
    start('pl p; pl q');
    drag([21, 0], 'q');
    expect(arcsInWords()).toEqual(['p -> t1', 't1 -> q']);
    expect([positionOf('t1'), undoSteps()]).toEqual([{ x: 100, y: 0 }, 1]);
  });

  test('an arc that comes back to its start makes nothing', () => {
    start('pl p');
    drag([21, 0], [-5, 5]);
    expect(undoSteps()).toBe(0);
  });

  test('an inhibitor arc guards the transition, whichever end it is drawn from', () => {
    start('pl p; pl q; tr t ->');
    chooseTool('inhibitor');
    drag('t', 'p');
    click('q');
    click('t');
    expect(arcsInWords()).toEqual(['p -o t', 'q -o t']);
  });

  test('the place tool makes one place for a double click, and moves what is there', () => {
    start('pl p');
    chooseTool('place');
    click([100, 100], {}, 2);
    drag('p', [0, 300]);
    expect(currentNet().places.map(({ position }) => position)).toEqual([
      { x: 0, y: 300 },
      { x: 100, y: 100 },
    ]);
  });

  test('a click on a label opens its field, and a drag pins it', () => {
    start('pl p');
    const geometry = geometryOf(currentNet());
    const { x, y } = centreOf(labelBox(geometry, geometry.nodes[0]));
    click([x, y]);
    expect(useTextTarget.getState().target).toEqual({ kind: 'label', id: 'p' });
    drag([x, y], [60, -10]);
    expect(currentNet().places[0]).toMatchObject({
      position: { x: 0, y: 0 },
      labelOffset: { x: 60, y: -10 },
    });
  });

  test('a drag on an arc bends it, and dragging the bend back into line removes it', () => {
    const before = start('tr t p ->');
    drag([0, 100], [80, 100]);
    drag([40, 150], [90, 190]);
    expect(currentNet().arcs[0].bends).toEqual([
      { x: 80, y: 100 },
      { x: 90, y: 190 },
    ]);
    click([90, 190], {}, 2);
    drag([80, 100], [2, 100]);
    expect(currentNet()).toEqual(before);
  });
});

describe('selecting and moving', () => {
  test('a box selects, Shift adds and takes away, and a click on the paper clears', () => {
    start('pl a; pl b; pl c');
    drag([-60, -60], [260, 60]);
    expect(selected()).toEqual(['a', 'b']);
    click('c', { shift: true });
    click('a', { shift: true });
    expect(selected()).toEqual(['b', 'c']);
    click([0, 300]);
    expect([selected(), undoSteps()]).toEqual([[], 0]);
  });

  test('moving a selection is one undo step, and undoing it moves nothing else', () => {
    start('pl a; pl b; pl c');
    drag('c', [400, 300]);
    const before = currentNet();
    drag([-60, -60], [260, 60]);
    drag('a', [30, 100]);
    expect(['a', 'b', 'c'].map(positionOf)).toEqual([
      { x: 30, y: 100 },
      { x: 230, y: 100 },
      { x: 400, y: 300 },
    ]);
    undo();
    expect(currentNet()).toBe(before);
  });

  test('a move does not change the behaviour, or the compiled net', () => {
    start('tr t p -> q');
    const { behaviour, compiled } = useDocument.getState();
    drag('p', [-100, 70]);
    expect(useDocument.getState().behaviour).toBe(behaviour);
    expect(useDocument.getState().compiled).toBe(compiled);
  });

  test('a node snaps into line with another, with a guide, and Alt lets it go anywhere', () => {
    start('pl a; pl b', { b: [203, 107] });
    const release = pull('a', [51, 104]);
    expect(usePreview.getState().guides).toEqual([
      [
        { x: 203, y: 107 },
        { x: 50, y: 107 },
      ],
    ]);
    pointerUp(release);
    expect(positionOf('a')).toEqual({ x: 50, y: 107 });
    drag('a', [33, 104], { alt: true });
    expect(positionOf('a')).toEqual({ x: 33, y: 104 });
  });

  test('a drag in a large net previews only what it touches, and ends like any other', () => {
    start(Array.from({ length: 100 }, (_, n) => `tr t${n} p${n} -> p${n + 1}`).join(';'));
    const release = pull('p1', [250, -100]);
    expect(usePreview.getState().draft?.arcs).toHaveLength(2);
    pointerUp(release);
    expect([positionOf('p1'), currentNet().arcs.length]).toEqual([{ x: 250, y: -100 }, 200]);
  });

  test('a cancelled drag, or one that ends where it began, leaves no step', () => {
    const before = start('pl p');
    const release = pull('p', [100, 100]);
    cancelGesture();
    pointerUp(release);
    pull('p', [100, 100]);
    pointerUp(inputAt([0, 0]));
    expect(currentNet()).toBe(before);
  });

  test('undo in the middle of a drag ends the drag', () => {
    const before = start('');
    click([0, 0], {}, 2);
    const release = pull([21, 0], [150, 0]);
    undo();
    pointerUp(release);
    expect(currentNet()).toBe(before);
  });
});

describe('the view', () => {
  test.each([0.5, 3])('zoom %d does not leak into coordinates', (zoom) => {
    start('pl p');
    zoomBy(zoom, { x: 123, y: 45 });
    drag([300, 300], [340, 310], { pan: true });
    drag('p', [70, 90]);
    click([200, 150], {}, 2);
    expect(currentNet().places.map(({ position }) => position)).toEqual([
      { x: 70, y: 90 },
      { x: 200, y: 150 },
    ]);
  });

  test('a wheel zooms at the pointer, and a touchpad pans', () => {
    start('pl p');
    const screen = { x: 500, y: 100 };
    const before = toPaper(useViewport.getState(), screen);
    const still = { deltaX: 0, deltaMode: 0, ctrlKey: false, metaKey: false, shiftKey: false };
    turnWheel({ panBy, zoomBy }, { ...still, deltaY: -100, timeStamp: 0 }, screen);
    const zoomed = useViewport.getState();
    expect(zoomed.zoom).toBeGreaterThan(1);
    expect(toPaper(zoomed, screen).x).toBeCloseTo(before.x);
    turnWheel({ panBy, zoomBy }, { ...still, deltaY: 3, timeStamp: 1000 }, screen);
    turnWheel({ panBy, zoomBy }, { ...still, deltaY: 90, timeStamp: 1016 }, screen);
    expect(useViewport.getState().zoom).toBe(zoomed.zoom);
    expect(useViewport.getState().y).toBeCloseTo(zoomed.y - 93);
  });

  test('a second finger turns a drag into a pinch, which edits nothing', () => {
    const before = start('pl p');
    const first = pull('p', [50, 0], { touch: true });
    const second = inputAt([150, 0], { touch: true }, 2);
    pointerDown(second);
    pointerMove({ ...second, screen: { x: second.screen.x + 100, y: second.screen.y } });
    pointerUp(second);
    pointerUp(first);
    expect(useViewport.getState().zoom).toBeCloseTo(2, 1);
    expect(currentNet()).toBe(before);
  });
});

test('in the token game a click fires, and no gesture edits', () => {
  const before = start('pl p (2); tr t p -> q');
  startGame();
  click('t', {}, 2);
  drag('p', [50, 300]);
  click([500, 500], {}, 2);
  expect(marking()).toBe('{q: 2}');
  expect(currentNet()).toBe(before);
});
