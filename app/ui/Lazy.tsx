import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import type { Load } from '../features/feature.ts';
import { useDocument } from '../store/document.ts';
import { messageOf } from '../store/messages.ts';
import { Callout } from './Callout.tsx';

const components = new WeakMap<Load<never>, unknown>();

function componentOf<Props>(load: Load<Props>): ComponentType<Props> {
  const key = load as Load<never>;
  if (!components.has(key)) components.set(key, lazy(load));
  return components.get(key) as ComponentType<Props>;
}

interface LazyProps<Props> {
  /** The same function in every render. */
  readonly load: Load<Props>;
  readonly props?: Props;
  readonly fallback?: ReactNode;
}

/** A part of the page that loads on first use. If it fails, the rest of the page goes on. */
export function Lazy<Props extends object>({ load, props, fallback }: LazyProps<Props>): ReactNode {
  const behaviour = useDocument((state) => state.behaviour);
  return (
    <ErrorBoundary
      resetKeys={[load, behaviour]}
      fallbackRender={({ error }) => <Callout tone="error">This part failed: {messageOf(error)}</Callout>}
    >
      <Suspense fallback={fallback}>{createElement(componentOf(load), props)}</Suspense>
    </ErrorBoundary>
  );
}
