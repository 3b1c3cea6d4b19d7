/** Key combinations, written as `Mod+Shift+Z`. */

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

const ON_MAC = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.userAgent);
const SHOWN = new Map(
  Object.entries({
    Mod: ON_MAC ? '⌘' : 'Ctrl',
    Alt: ON_MAC ? '⌥' : 'Alt',
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    Escape: 'Esc',
    Delete: 'Del',
  }),
);

function partsOf(keys: string): string[] {
  return keys.split(/\+(?=.)/);
}

export function matchesKeys(keys: string, press: KeyPress): boolean {
  const modifiers = partsOf(keys);
  const key = modifiers.pop() ?? '';
  // Which signs and digits need Shift depends on the keyboard's layout.
  const shiftIsFree = /^[^a-z]$/i.test(key) && !modifiers.includes('Shift');
  return (
    (press.key === ' ' ? 'space' : press.key.toLowerCase()) === key.toLowerCase() &&
    (press.ctrlKey || press.metaKey) === modifiers.includes('Mod') &&
    press.altKey === modifiers.includes('Alt') &&
    (shiftIsFree || press.shiftKey === modifiers.includes('Shift'))
  );
}

/** As this machine's keyboard labels them. */
export function showKeys(keys: string): string {
  return partsOf(keys)
    .map((part) => SHOWN.get(part) ?? part)
    .join(ON_MAC ? ' ' : '+');
}
