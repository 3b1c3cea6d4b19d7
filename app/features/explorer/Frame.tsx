import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { Segmented } from '../../ui/Segmented.tsx';
import { Options } from './Options.tsx';
import { useSettings, type Mode } from './settings.ts';

const MODES: readonly { value: Mode; title: ReactNode }[] = [
  {
    value: 'tree',
    title: (
      <>
        <span className="explorer-long-title">Karp-Miller</span> tree
      </>
    ),
  },
  { value: 'coverability', title: 'Coverability' },
  { value: 'reachability', title: 'Reachability' },
  { value: 'practice', title: 'Practice' },
  { value: 'backward', title: 'Backward' },
];

interface FrameProps {
  readonly tools?: ReactNode;
  readonly details: ReactNode;
  /** The tree view. */
  readonly children?: ReactNode;
}

/** A new mode brings a new frame. The control that chose it gets the focus back. */
let refocus: string | undefined;

export function Frame({ tools, details, children }: FrameProps): ReactNode {
  const mode = useSettings((settings) => settings.mode);
  const toolbar = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (refocus === mode)
      toolbar.current?.querySelector<HTMLElement>('.segmented [aria-pressed=true]')?.focus();
    refocus = undefined;
  }, [mode]);

  return (
    <div className="explorer">
      <div className="explorer-modes" ref={toolbar}>
        <Segmented
          label="What to explore"
          options={MODES}
          value={mode}
          onChange={(next) => useSettings.setState({ mode: (refocus = next) })}
        />
        <Options />
      </div>
      <div className="explorer-tools">{tools}</div>
      {children}
      <section className="explorer-details stack" aria-label="Explanation" tabIndex={0}>
        {details}
      </section>
    </div>
  );
}
