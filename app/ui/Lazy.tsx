/** Parts of the page that load on first use. React's own Suspense would hold each one back for 300 ms. */
import { createElement, useEffect, useReducer, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary, useErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { useBehaviour } from '../store/document.ts';
import { useInterface } from '../store/interface.ts';
import { messageOf } from '../store/messages.ts';
import { reloadApp, WHY_NOT_LOADED } from '../store/new-version.ts';
import { Button } from './Button.tsx';
import { Callout } from './Callout.tsx';

/** `() => import('./Explorer.tsx')`, where that file's default export is the component. */
export type Load<Props = object> = () => Promise<{ default: ComponentType<Props> }>;

const components = new WeakMap<object, unknown>();

/** The part's file did not arrive. A browser may not try it again before a reload. */
export class NotLoaded extends Error {}

export async function preload<Props>(load: Load<Props>): Promise<void> {
  components.set(load, (await load()).default);
}

interface LazyProps<Props> {
  /** The same function in every render. */
  readonly load: Load<Props>;
  readonly props?: Props;
  readonly fallback?: ReactNode;
  onFailure?(error: unknown): void;
}

function Loaded<Props extends object>({ load, props, fallback }: LazyProps<Props>): ReactNode {
  const component = components.get(load) as ComponentType<Props> | undefined;
  const [, render] = useReducer((count: number) => count + 1, 0);
  const { showBoundary } = useErrorBoundary();
  useEffect(() => {
    if (!component)
      preload(load).then(render, (cause) => showBoundary(new NotLoaded(WHY_NOT_LOADED, { cause })));
  }, [component, load, showBoundary]);
  return component ? createElement(component, props) : fallback;
}

function Failure({ error }: FallbackProps): ReactNode {
  if (!(error instanceof NotLoaded))
    return <Callout tone="error">This part failed: {messageOf(error)}</Callout>;
  return (
    <Callout tone="error">
      <p>This part did not load. {error.message}</p>
      <Button small onClick={reloadApp}>
        Reload
      </Button>
    </Callout>
  );
}

/** If the part fails, the rest of the page goes on. */
export function Lazy<Props extends object>(props: LazyProps<Props>): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={[props.load, useBehaviour()]}
      FallbackComponent={Failure}
      onError={props.onFailure}
    >
      <Loaded {...props} />
    </ErrorBoundary>
  );
}

/** For a part that is always there, but that the first drawing need not wait for. */
export function AfterDrawing<Props extends object>(props: LazyProps<Props>): ReactNode {
  return useInterface((state) => state.drawn) ? <Lazy {...props} /> : props.fallback;
}
