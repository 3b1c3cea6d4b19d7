import type { Tone } from './diagram.ts';

export interface Palette {
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
  readonly accent: string;
  readonly found: string;
  readonly font: string;
  readonly tones: Record<Tone, { readonly line: string; readonly fill: string }>;
}

function paletteOf(value: (variable: string) => string): Palette {
  const tone = (line: string, fill: string): Palette['tones'][Tone] => ({
    line: value(line),
    fill: value(fill),
  });
  return {
    paper: value('paper'),
    text: value('text'),
    muted: value('muted'),
    accent: value('accent'),
    found: value('warning'),
    font: value('mono'),
    tones: {
      plain: tone('muted', 'raised'),
      accent: tone('accent', 'accent-soft'),
      good: tone('yes', 'yes-soft'),
      bad: tone('no', 'no-soft'),
      muted: tone('muted', 'paper'),
    },
  };
}

export function themePalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return paletteOf((variable) => style.getPropertyValue(`--${variable}`).trim());
}

const PRINT: Record<string, string> = {
  text: '#1a2130',
  muted: '#596274',
  accent: '#2456d6',
  'accent-soft': '#e8eefd',
  yes: '#046c4e',
  'yes-soft': '#e2f5ec',
  no: '#a63d00',
  'no-soft': '#fdeee2',
  mono: 'Menlo, Consolas, DejaVu Sans Mono, monospace',
};

/** Exports go on white paper, whatever the theme. */
export const PRINT_PALETTE = paletteOf((variable) => PRINT[variable] ?? '#ffffff');
