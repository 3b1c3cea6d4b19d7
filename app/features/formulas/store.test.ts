import { beforeEach, expect, test, vi } from 'vitest';
import { EXAMPLES } from './examples.ts';

let kept;
/** The store as a page that has just loaded finds it. */
const newPage = () => (vi.resetModules(), import('./store.ts'));

beforeEach(() => {
  kept = new Map();
  vi.stubGlobal('localStorage', { getItem: (key) => kept.get(key) ?? null, setItem: kept.set.bind(kept) });
});

test('text stored in format 1 opens', async () => {
  kept.set('petriscope-formula-1', 'x = 1').set('petriscope-formula-earlier-1', 'y = 2');
  expect((await newPage()).useFormula.getState()).toEqual({ text: 'x = 1', earlier: 'y = 2' });
});

test('looking through the examples keeps what was typed', async () => {
  const { setFormula, replaceFormula } = await newPage();
  setFormula('x = 1');
  for (const { text } of EXAMPLES) replaceFormula(text);
  expect((await newPage()).useFormula.getState().earlier).toBe('x = 1');
});

test("typing in one tab keeps the other tab's text", async () => {
  const [left, right] = [await newPage(), await newPage()];
  left.setFormula('x = 1');
  right.setFormula('y');
  right.setFormula('y = 2');
  expect((await newPage()).useFormula.getState()).toEqual({ text: 'y = 2', earlier: 'x = 1' });
});

test('full storage gets a warning', async () => {
  const { setFormula } = await newPage();
  const { useMessages } = await import('../../store/messages.ts');
  localStorage.setItem = () => {
    throw new DOMException('No room', 'QuotaExceededError');
  };
  setFormula('x = 1');
  expect(useMessages.getState().messages).toMatchObject([{ title: 'Your formula is not being kept' }]);
});
