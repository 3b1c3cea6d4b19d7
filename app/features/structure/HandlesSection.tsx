import type { ReactNode } from 'react';
import { Sentences } from './FindingCard.tsx';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { useStructure } from './useStructure.ts';

/** Under "not sound": where to look for the fault. */
export default function HandlesSection(): ReactNode {
  const handles = useStructure(useSteadyNet().net, 'handles').output?.[0]?.items ?? [];
  if (handles.length === 0) return null;
  return (
    <section className="structure-finding" aria-label="Handles">
      <header>
        <b>A likely cause: a split with the wrong join</b>
      </header>
      <Sentences reasons={handles} />
    </section>
  );
}
