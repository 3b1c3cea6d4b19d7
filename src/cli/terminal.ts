/** Results go to standard output; progress, warnings and errors to standard error. */
import { grouped, type Progress } from '../internal/model.ts';

let showsProgress = false;

/** Names come from files, and must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write('\r\x1b[K');
  showsProgress = false;
}

export function showProgress({ seconds, activities }: Progress): void {
  if (!process.stderr.isTTY || seconds < 0.3) return;
  const parts = activities.map(({ activity, count, unit }) =>
    count === undefined ? activity : `${activity}, ${grouped(count)} ${unit ?? ''}`.trim(),
  );
  const line = printable([`${seconds.toFixed(1)} s`, ...parts].join(' | '));
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  showsProgress = true;
}

export function printText(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function complain(kind: 'warning' | 'error', message: string): void {
  clearProgress();
  process.stderr.write(`${kind}: ${printable(message)}\n`);
}
