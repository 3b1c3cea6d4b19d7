import type { ReactNode } from 'react';
import { useBehaviour, useDocument } from '../../store/document.ts';
import { engine } from '../../worker/engine.ts';
import { Backward } from './Backward.tsx';
import { Forward } from './Forward.tsx';
import { Frame } from './Frame.tsx';
import { Practice } from './Practice.tsx';
import { useSettings } from './settings.ts';
import './explorer.css';

// The worker loads its part while this one loads or waits for the click.
engine.warm('karp-miller');

/** Each mode starts afresh when the net's behaviour changes, but not when a node is moved or renamed. */
export default function Explorer(): ReactNode {
  const { mode, order, duplicates } = useSettings();
  const behaviour = useBehaviour();
  const isEmpty = useDocument(({ net }) => net.places.length === 0);
  if (isEmpty)
    return <Frame details={<p className="muted">Draw or open a net to explore its markings.</p>} />;
  if (mode === 'backward') return <Backward key={behaviour} />;
  if (mode === 'practice') return <Practice key={`${behaviour} ${duplicates}`} />;
  return (
    <Forward
      key={`${behaviour} ${mode} ${order} ${duplicates}`}
      kind={mode}
      order={order}
      duplicates={duplicates}
    />
  );
}
