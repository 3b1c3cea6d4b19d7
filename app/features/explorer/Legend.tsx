import type { ReactNode } from 'react';
import type { Kind } from './looks.ts';

export function Legend({ kinds }: { readonly kinds: readonly Kind[] }): ReactNode {
  return (
    kinds.length > 0 && (
      <ul className="legend explorer-legend">
        {kinds.map(({ title, sign, tone, outline, square }) => (
          <li key={title}>
            <span aria-hidden data-tone={tone} data-outline={outline} data-square={square}>
              {sign}
            </span>
            {title}
          </li>
        ))}
      </ul>
    )
  );
}
