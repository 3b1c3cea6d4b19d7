import { expect, test } from 'vitest';
import { boxInView, panned, panToShow, scaleOf, toPaper, zoomed } from './camera.ts';

const camera = { x: 30, y: -20, zoom: 1, width: 400, height: 200 };

test('an axis stops shrinking at its floor, and the point under the pointer stays there', () => {
  const screen = { x: 100, y: 50 };
  const far = zoomed({ ...camera, floor: { x: 0, y: 0.5 } }, 0.125, screen);
  expect(scaleOf(far)).toEqual({ x: 0.125, y: 0.5 });
  expect(toPaper(far, screen)).toEqual(toPaper(camera, screen));
});

test('a pan to show a box goes no further than it must', () => {
  const by = panToShow(camera, { left: 500, right: 520, top: 50, bottom: 70 }, 10);
  expect(boxInView(panned(camera, by))).toEqual({ left: 130, right: 530, top: 20, bottom: 220 });
});
