/** The colours of every picture. The four roles follow Okabe and Ito's palette, darkened or lightened for contrast. */

const LIGHT = {
  paper: '#ffffff',
  ink: '#1a2130',
  muted: '#596274',
  bar: '#eef0f4',
  faded: '#bcc3cf',
  accent: '#2456d6',
  halo: '#2456d638',
  wash: '#2456d612',
  guide: '#c2418c',
  focus: '#0b63b8',
  focusTint: '#d5e8fb',
  second: '#a96400',
  secondTint: '#fdebc2',
  good: '#00795a',
  goodTint: '#c9f0e0',
  bad: '#c23b0a',
  badTint: '#fde0d5',
  // A tree's nodes have the colours of the page, as its legend does.
  raised: '#ffffff',
  accentSoft: '#e8eefd',
  yes: '#046c4e',
  yesSoft: '#e2f5ec',
  no: '#a63d00',
  noSoft: '#fdeee2',
  warning: '#7a5600',
};

export type Ink = keyof typeof LIGHT;
export type Palette = Readonly<Record<Ink, string>>;

const DARK: Palette = {
  paper: '#14171d',
  ink: '#e7eaf0',
  muted: '#a2abbb',
  bar: '#2b313d',
  faded: '#4a5364',
  accent: '#86a9ff',
  halo: '#86a9ff4d',
  wash: '#86a9ff1a',
  guide: '#f08cc4',
  focus: '#6cb8ff',
  focusTint: '#173553',
  second: '#f0b840',
  secondTint: '#44350f',
  good: '#4fd6a6',
  goodTint: '#12412f',
  bad: '#ff8f66',
  badTint: '#4b2316',
  raised: '#242933',
  accentSoft: '#24314f',
  yes: '#5fd6a8',
  yesSoft: '#17352c',
  no: '#ffab70',
  noSoft: '#3d2a1c',
  warning: '#f0cd6b',
};

export const PALETTES: Readonly<Record<'light' | 'dark', Palette>> = { light: LIGHT, dark: DARK };
