import { expect, test } from 'vitest';
import { matchesKeys } from './keys.ts';

const press = (key, held = {}) => ({
  key,
  ctrlKey: false,
  metaKey: false,
  shiftKey: false,
  altKey: false,
  ...held,
});

test('Mod is Control or Command', () => {
  expect(matchesKeys('Mod+Z', press('z', { ctrlKey: true }))).toBe(true);
  expect(matchesKeys('Mod+Z', press('z', { metaKey: true }))).toBe(true);
  expect(matchesKeys('Mod+Z', press('z'))).toBe(false);
});

test('Shift tells letters apart, but not signs, which need it on some keyboards', () => {
  expect(matchesKeys('Mod+Z', press('Z', { ctrlKey: true, shiftKey: true }))).toBe(false);
  expect(matchesKeys('+', press('+', { shiftKey: true }))).toBe(true);
  expect(matchesKeys('Mod++', press('+', { ctrlKey: true }))).toBe(true);
});
