/** Sizes of text, estimated so that the scene needs no canvas and is the same everywhere. */

export const FONT = "'Inter Variable', Inter, 'Helvetica Neue', Arial, sans-serif";
export const MONO_FONT =
  "ui-monospace, 'SF Mono', 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace";
export const LABEL_SIZE = 15;
export const LINE_HEIGHT = 18;

function characterWidth(character: string): number {
  if (character >= '\u2e80') return 1;
  if ("iljI.,:;'|! ".includes(character)) return 0.27;
  if ('tfr1()[]/-'.includes(character)) return 0.39;
  if ('mwMW@%ω↑…'.includes(character)) return 0.87;
  return character >= 'A' && character <= 'Z' ? 0.68 : 0.59;
}

export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * size;
}

export function monoWidth(text: string | undefined, size: number): number {
  if (!text) return 0;
  const wide = text.match(/[\u2E80-\uD7FF\uFF00-\uFFEF]/g)?.length ?? 0;
  return (text.length + wide) * size * 0.61;
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function widestOf(lines: readonly string[]): number {
  return lines.reduce((widest, line) => Math.max(widest, textWidth(line, LABEL_SIZE)), 0);
}

/** From here on, the digits of a count would hide the arcs beside its badge. */
export const LONG_COUNT = 1_000_000;

/** How often a transition fires, in words, since ×2 on a node is a weight. */
export function times(count: number | bigint): string {
  if (count >= LONG_COUNT)
    return `≈${new Intl.NumberFormat('en', { notation: 'compact' }).format(count)} times`;
  return `${count}` === '1' ? 'once' : `${count} times`;
}
