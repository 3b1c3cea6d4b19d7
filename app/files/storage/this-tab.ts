/** Which net a reload of this tab comes back to: a stored one, or else what the address names. */
import { useInterface } from '../../store/interface.ts';

const KEY = 'petriscope.v1.open';

export function entryOfThisTab(): string | undefined {
  try {
    return sessionStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberEntry(id: string | undefined): void {
  if (useInterface.getState().embedded) return;
  try {
    if (id) sessionStorage.setItem(KEY, id);
    else sessionStorage.removeItem(KEY);
  } catch {
    // A reload then opens the latest net.
  }
}

export function pointTabAt(id: string | undefined, address = ''): void {
  if (useInterface.getState().embedded) return;
  if (location.search + location.hash !== address)
    history.replaceState(null, '', location.pathname + address);
  rememberEntry(id);
}

export function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return navigation?.type === 'reload';
}
