import 'fake-indexeddb/auto';
import { clear, createStore, setMany } from 'idb-keyval';
import { beforeEach, expect, test, vi } from 'vitest';
import rescue1 from './fixtures/rescue-1.json';
import rescue2 from './fixtures/rescue-2.json';
import version1 from './fixtures/version-1.json';
import { rescue, shelveRescued } from './rescue.ts';
import { listEntries, loadNet, storeNet } from './shelf.ts';

const store = createStore('petriscope', 'nets');
const kept = new Map();
const change = (name, writer, count) => ({
  net: { name, places: [], transitions: [], arcs: [] },
  over: { id: '17-4', revision: 3 },
  stamp: { writer, count },
});
const names = async () => (await listEntries()).map(({ name }) => name).sort();

vi.stubGlobal('localStorage', {
  get length() {
    return kept.size;
  },
  key: (index) => [...kept.keys()][index],
  getItem: (key) => kept.get(key) ?? null,
  setItem: (key, value) => kept.set(key, value),
  removeItem: (key) => kept.delete(key),
});
beforeEach(async () => {
  kept.clear();
  await clear(store);
  await setMany(Object.entries(version1), store);
});

test('a change rescued in format 1 reaches its net, once', async () => {
  for (const [key, record] of Object.entries(rescue1)) kept.set(key, JSON.stringify(record));
  await shelveRescued();
  expect(await loadNet('17-4')).toMatchObject({
    net: { places: [{ tokens: 2 }] },
    draft: { text: 'pl on (' },
  });
  expect(kept.size).toBe(0);
});

test('a change rescued in format 2 brings its practice and its expected answers', async () => {
  for (const [key, record] of Object.entries(rescue2)) kept.set(key, JSON.stringify(record));
  await shelveRescued();
  const [{ net, practice }] = Object.values(rescue2);
  expect(await loadNet('17-4')).toMatchObject({ entry: { version: 2 }, net, practice });
});

test('a save that ended unheard is no conflict', async () => {
  await storeNet(change('first', 'tab', 1));
  rescue(change('second', 'tab', 2));
  await shelveRescued();
  expect(await names()).toEqual(['second']);
});

test('a rescued change does not undo a later one', async () => {
  rescue(change('first', 'tab', 1));
  await storeNet(change('second', 'tab', 2));
  await shelveRescued();
  expect(await names()).toEqual(['second']);
});

test('where another tab has saved since, both versions are kept', async () => {
  rescue(change('left', 'tab', 1));
  await storeNet(change('right', 'other tab', 1));
  const ids = await shelveRescued();
  expect((await loadNet(ids.get('17-4'))).net.name).toBe('left');
  expect(await names()).toEqual(['left', 'right']);
});

test('a broken record, or one of a later release, stays and holds up no other', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementationOnce(() => {});
  kept.set('petriscope.rescue.1.cut', '{"net":').set('petriscope.rescue.3.later', '{}');
  rescue(change('whole', 'tab', 1));
  await shelveRescued();
  expect(await names()).toEqual(['whole']);
  expect([kept.size, warn.mock.calls.length]).toEqual([2, 1]);
});
