import { useEffect, useRef, type PointerEvent } from 'react';

const HOLD_MILLISECONDS = 700;

interface LongPress {
  start(event: PointerEvent): void;
  drop(): void;
}

/** A finger or pen that rests. Safari on a phone sends no `contextmenu` for it. */
export function useLongPress(onHeld: () => void): LongPress {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const drop = (): void => clearTimeout(timer.current);
  useEffect(() => () => clearTimeout(timer.current), []);
  return {
    start({ pointerType }) {
      drop();
      if (pointerType !== 'mouse') timer.current = setTimeout(onHeld, HOLD_MILLISECONDS);
    },
    drop,
  };
}
