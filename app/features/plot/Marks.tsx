/** The marks of a plot, drawn around the origin. Each differs from the others in shape. */
import type { ReactNode } from 'react';

export type MarkKind = 'reached' | 'allowed' | 'undecided' | 'start' | 'target' | 'region';

export function Mark({ kind, size }: { readonly kind: MarkKind; readonly size: number }): ReactNode {
  const square = { x: -1.5 * size, y: -1.5 * size, width: 3 * size, height: 3 * size };
  const arm = 1.25 * size;
  switch (kind) {
    case 'reached':
    case 'allowed':
    case 'undecided':
      return <circle className={`plot-${kind}`} r={kind === 'reached' ? size : 0.85 * size} />;
    case 'start':
      return <rect className="plot-start" rx={1} {...square} />;
    case 'region':
      return <path className="plot-region" d={`M${-arm} ${-arm}L${arm} ${arm}H${-arm}Z`} />;
    case 'target':
      return (
        <path className="plot-target" d={`M${-arm} ${-arm}L${arm} ${arm}M${-arm} ${arm}L${arm} ${-arm}`} />
      );
  }
}

export function Legend({
  entries,
}: {
  readonly entries: readonly (readonly [MarkKind, string])[];
}): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {entries.map(([kind, text]) => (
        <li key={kind}>
          <svg viewBox="-8 -8 16 16" aria-hidden>
            <Mark kind={kind} size={4.2} />
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}
