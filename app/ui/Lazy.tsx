/** Parts of the page that load on first use. React's own Suspense would hold each one back for 300 ms. */
import { createElement, useEffect, useReducer, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary, useErrorBoundary } from 'react-error-boundary';
import type { Load } from '../features/feature.ts';
import { useBehaviour } from '../store/document.ts';
import { messageOf } from '../store/messages.ts';
import { Callout } from './Callout.tsx';

const components = new WeakMap<object, unknown>();

export async function preload<Props>(load: Load<Props>): Promise<void> {
  components.set(load, (await load()).default);
}

interface LazyProps<Props> {
  /** The same function in every render. */
  readonly load: Load<Props>;
  readonly props?: Props;
  readonly fallback?: ReactNode;
}

function Loaded<Props extends object>({ load, props, fallback }: LazyProps<Props>): ReactNode {
  const component = components.get(load) as ComponentType<Props> | undefined;
  const [, render] = useReducer((count: number) => count + 1, 0);
  const { showBoundary } = useErrorBoundary();
  useEffect(() => {
    if (!component) preload(load).then(render, showBoundary);
  }, [component, load, showBoundary]);
  return component ? createElement(component, props) : fallback;
}

/** If the part fails, the rest of the page goes on. */
export function Lazy<Props extends object>(props: LazyProps<Props>): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={[props.load, useBehaviour()]}
      fallbackRender={({ error }) => <Callout tone="error">This part failed: {messageOf(error)}</Callout>}
    >
      <Loaded {...props} />
    </ErrorBoundary>
  );
}
