/**
 * Frames a second while a net of 5,000 nodes is panned, zoomed and dragged in the built app, at 1366 x 768 and
 * with no GPU: with all of it in view, with a part of it, and close enough to read. The page gets one input event
 * for each frame, as it does from a real mouse.
 */
import { chromium, type CDPSession, type Page } from '@playwright/test';
import { item } from '../e2e/canvas.ts';
import { pickFile, questionBox } from '../e2e/support/app.ts';
import { chromiumOptions } from '../e2e/support/chromium.ts';
import { serveApp } from '../e2e/support/serve.ts';
import { writeNet } from '../src/internal/formats.ts';
import type { Arc, Net, Point } from '../src/internal/model.ts';

const [COLUMNS, ROWS] = [100, 50];
const FRAMES = 120;
const TARGET = 50;

type Gesture = 'pan' | 'zoom' | 'drag';

/** Places and transitions as on a chessboard, each with an arc to the right and one downwards. */
function gridNet(): Net {
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, cell) => ({
    column: cell % COLUMNS,
    row: Math.floor(cell / COLUMNS),
  }));
  const isPlace = (column: number, row: number): boolean => (column + row) % 2 === 0;
  const idOf = (column: number, row: number): string => `${isPlace(column, row) ? 'p' : 't'}${column}_${row}`;
  const nodes = cells.map(({ column, row }) => ({
    id: idOf(column, row),
    position: { x: 100 * column, y: 100 * row },
  }));
  const arcs = cells.flatMap(({ column, row }) =>
    [
      [column + 1, row],
      [column, row + 1],
    ]
      .filter(([x, y]) => x < COLUMNS && y < ROWS)
      .map(([x, y]): Arc => {
        const [from, to] = [idOf(column, row), idOf(x, y)];
        const ends = isPlace(column, row)
          ? ({ kind: 'input', place: from, transition: to } as const)
          : ({ kind: 'output', place: to, transition: from } as const);
        return { id: `${from}-${to}`, weight: 1, ...ends };
      }),
  );
  return {
    places: nodes
      .filter(({ id }) => id.startsWith('p'))
      .map((node, index) => ({ ...node, tokens: index % 3 })),
    transitions: nodes.filter(({ id }) => id.startsWith('t')),
    arcs,
  };
}

/** Runs in the page, where the real mouse is already down unless the gesture is a zoom. Returns frames a second. */
async function sweep({
  gesture,
  from,
  frames,
}: {
  gesture: Gesture;
  from: Point;
  frames: number;
}): Promise<number> {
  const paper = document.querySelector('[role=application]') as Element;
  const began = await new Promise(requestAnimationFrame);
  let now = began;
  for (let frame = 1; frame <= frames; frame++) {
    const turn = (2 * Math.PI * frame) / frames;
    const at = { bubbles: true, cancelable: true, clientX: from.x, clientY: from.y };
    paper.dispatchEvent(
      gesture === 'zoom'
        ? new WheelEvent('wheel', { ...at, ctrlKey: true, deltaY: -1.5 * Math.cos(turn) })
        : new PointerEvent('pointermove', {
            ...at,
            pointerId: 1,
            clientX: from.x + 250 * Math.sin(turn),
            clientY: from.y + 100 * Math.sin(2 * turn),
          }),
    );
    now = await new Promise(requestAnimationFrame);
  }
  return (1000 * frames) / (now - began);
}

async function middlePlace(page: Page): Promise<Point & { zoom: number }> {
  const box = await item(page, `Place p${COLUMNS / 2}_${ROWS / 2 + 1}`).boundingBox();
  if (!box) throw new Error('The place in the middle is not on the page.');
  return { x: box.x + box.width / 2, y: box.y + box.height / 2, zoom: box.width / 40 };
}

/** Of all the browser's processes. Other work on the machine changes it far less than the frame rate. */
async function cpuMilliseconds(session: CDPSession): Promise<number> {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return 1000 * processInfo.reduce((total, { cpuTime }) => total + cpuTime, 0);
}

async function measure(
  page: Page,
  session: CDPSession,
  gesture: Gesture,
): Promise<{ rate: number; cpu: number }> {
  const from = await middlePlace(page);
  const button = gesture === 'pan' ? 'middle' : 'left';
  await page.mouse.move(from.x, from.y);
  if (gesture !== 'zoom') await page.mouse.down({ button });
  const before = await cpuMilliseconds(session);
  const rate = await page.evaluate(sweep, { gesture, from, frames: FRAMES });
  const cpu = ((await cpuMilliseconds(session)) - before) / FRAMES;
  if (gesture !== 'zoom') {
    await page.mouse.move(from.x + 40, from.y);
    await page.mouse.up({ button });
    if (Math.abs((await middlePlace(page)).x - from.x) < 20) throw new Error(`The ${gesture} moved nothing.`);
  }
  if (gesture === 'drag') await page.keyboard.press('Control+z');
  return { rate, cpu };
}

const app = await serveApp();
const browser = await chromium.launch(await chromiumOptions());
try {
  const page = await browser.newPage({
    baseURL: app.url,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
  });
  const session = await browser.newBrowserCDPSession();
  page.setDefaultTimeout(120_000);
  await page.goto('./');
  await questionBox(page).waitFor();
  await pickFile(page, 'grid.pnml', writeNet(gridNet(), 'pnml').text);
  await item(page, 'Place p0_0').waitFor({ state: 'attached' });
  await page.keyboard.press('Control+f');
  await page.keyboard.type(`p${COLUMNS / 2}_${ROWS / 2 + 1}\n`);

  console.log(
    `Frames a second on a net of ${COLUMNS * ROWS} nodes (target: ${TARGET}), and CPU time for each frame`,
  );
  const thrice = ['Control+-', 'Control+-', 'Control+-'];
  for (const keys of [[], thrice, thrice, ['f']]) {
    for (const key of keys) await page.keyboard.press(key);
    const row = [`zoom ${Math.round(100 * (await middlePlace(page)).zoom)}%:`.padEnd(10)];
    for (const gesture of ['pan', 'zoom', 'drag'] as const) {
      const { rate, cpu } = await measure(page, session, gesture);
      row.push(`${gesture} ${rate.toFixed(0)} (${cpu.toFixed(1)} ms)`);
      if (rate < TARGET) process.exitCode = 1;
    }
    console.log(`  ${row.join('  ')}`);
  }
} finally {
  await browser.close();
  app.close();
}
