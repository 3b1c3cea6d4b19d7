import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet } from '../../../src/internal/formats.ts';
import { packFragment, unpackFragment } from './link.ts';

const version1 = readFileSync(new URL('fixtures/version-1.txt', import.meta.url), 'utf8').trim();

test('a link in format 1 opens, with its questions', async () => {
  const { net } = readNet(await unpackFragment(version1));
  expect(net.places).toMatchObject([{ id: 'p', tokens: 1 }]);
  expect(net.questions[0]).toMatch(/^reach p = 0/);
});

test('a link holds any text, in signs that no mail program changes', async () => {
  const text = '</text> a_b & 100% "ω" 場所';
  const fragment = await packFragment(text);
  expect(fragment).toMatch(/^#net=1\.[\w-]+$/);
  expect(new TextDecoder().decode(await unpackFragment(fragment))).toBe(text);
});

test.each([version1.slice(0, -40), '#net=', '#net=1.%%%'])('a damaged link says so', async (fragment) => {
  await expect(unpackFragment(fragment)).rejects.toThrow(/damaged or cut short/);
});

test('a link from a later release says so', async () => {
  await expect(unpackFragment(version1.replace('=1.', '=2.'))).rejects.toThrow(/newer version/);
});
