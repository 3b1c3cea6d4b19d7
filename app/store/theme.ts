/** Light or dark: the user's choice, or else the system's. */
import { create } from 'zustand';
import { keep, stored } from './local.ts';

export type Theme = 'light' | 'dark';

const KEY = 'petriscope.v1.theme';

export const useTheme = create<{ readonly theme: Theme }>(() => ({ theme: 'light' }));

function chosenTheme(): Theme | undefined {
  const theme = stored(KEY);
  return theme === 'light' || theme === 'dark' ? theme : undefined;
}

/** The page changes before the store does, so that a listener reads the new CSS variables. */
function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

export function chooseTheme(theme: Theme): void {
  apply(theme);
  // With storage blocked, the choice lasts for this visit.
  keep(KEY, theme);
}

export function followTheme(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const update = (): void => apply(chosenTheme() ?? (dark.matches ? 'dark' : 'light'));
  dark.addEventListener('change', update);
  update();
}
