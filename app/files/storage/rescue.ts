/**
 * A page that is leaving cannot wait for IndexedDB. It puts what is not yet stored into localStorage, which
 * writes at once, and the next page moves it to the shelf. fixtures/ holds a record of each format version.
 */
import { FORMAT_VERSIONS, storeNet, versionOf, type Change } from './shelf.ts';

/** The number is the format version, so what a later release left is left alone. */
function prefix(version: number): string {
  return `petriscope.rescue.${version}.`;
}

/** False if there is no room, or storage is blocked. */
export function rescue(change: Change): boolean {
  try {
    localStorage.setItem(prefix(versionOf(change)) + change.stamp.writer, JSON.stringify(change));
    return true;
  } catch {
    return false;
  }
}

export function forgetRescued(writer: string): void {
  try {
    for (const version of FORMAT_VERSIONS) localStorage.removeItem(prefix(version) + writer);
  } catch {
    // Blocked storage holds nothing.
  }
}

function rescuedKeys(): string[] {
  try {
    const keys = Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? '');
    return keys.filter((key) => FORMAT_VERSIONS.some((version) => key.startsWith(prefix(version))));
  } catch {
    return [];
  }
}

/**
 * Returns, by the id that each net was meant for, the id that it got: they differ where another tab had changed
 * the net. A record that cannot be stored stays for the next try.
 */
export async function shelveRescued(): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for (const key of rescuedKeys()) {
    try {
      const record = localStorage.getItem(key);
      if (record === null) continue;
      const change = JSON.parse(record) as Change;
      ids.set(change.over.id, (await storeNet(change)).id);
      // Its tab may be alive, and have left a newer one meanwhile.
      if (localStorage.getItem(key) === record) localStorage.removeItem(key);
    } catch (error) {
      console.warn(error);
    }
  }
  return ids;
}
