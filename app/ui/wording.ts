/** Numbers and clauses as the interface shows them. */
import { grouped, type Activity } from '../../src/internal/model.ts';

export { plural as counted } from '../../src/internal/model.ts';

export function duration(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
}

/** The engine words its reasons as clauses. */
export function sentence(clause: string): string {
  return capitalised(clause) + (/[.?!]$/.test(clause) ? '' : '.');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function describeActivity({ activity, count, unit = '' }: Activity): string {
  const amount =
    count === undefined ? '' : `, ${grouped(count)} ${count === 1 ? unit.replace(/s$/, '') : unit}`;
  return capitalised(activity + amount).trimEnd();
}
