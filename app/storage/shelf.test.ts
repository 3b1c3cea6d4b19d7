import 'fake-indexeddb/auto';
import { clear, createStore, get, setMany } from 'idb-keyval';
import { beforeEach, expect, test } from 'vitest';
import version1 from './fixtures/version-1.json';
import { listEntries, loadNet, removeNet, storeNet } from './shelf.ts';

const store = createStore('petriscope', 'nets');
const named = (name) => ({ name, places: [], transitions: [], arcs: [] });

beforeEach(() => clear(store));

test('a net stored in format 1 opens', async () => {
  await setMany(Object.entries(version1), store);
  const [entry] = await listEntries();
  expect(entry).toMatchObject({ name: 'Lamp', places: 1 });
  expect((await loadNet(entry.id)).net.places).toMatchObject([{ id: 'on', tokens: 1 }]);
});

test('saving again replaces the net', async () => {
  const entry = await storeNet(named('second'), await storeNet(named('first'), undefined));
  expect(await listEntries()).toEqual([entry]);
  expect((await loadNet(entry.id)).net.name).toBe('second');
});

test('two tabs that save the same net at once both keep their version', async () => {
  const shared = await storeNet(named('shared'), undefined);
  await Promise.all([storeNet(named('left'), shared), storeNet(named('right'), shared)]);
  const nets = await Promise.all((await listEntries()).map(({ id }) => loadNet(id)));
  expect(nets.map(({ net }) => net.name).sort()).toEqual(['left', 'right']);
});

test('a net that another tab deleted comes back when it is saved', async () => {
  const entry = await storeNet(named('kept'), undefined);
  await removeNet(entry.id);
  expect(await listEntries()).toEqual([]);
  await storeNet(named('kept'), entry);
  expect(await listEntries()).toHaveLength(1);
});

test('what a later release stored is neither listed nor overwritten', async () => {
  const entry = await storeNet(named('old'), undefined);
  await setMany(
    [
      [`entry:${entry.id}`, { ...entry, version: 2 }],
      [`net:${entry.id}`, 'later'],
    ],
    store,
  );
  expect(await listEntries()).toEqual([]);
  await storeNet(named('old, changed'), entry);
  expect(await get(`net:${entry.id}`, store)).toBe('later');
});
