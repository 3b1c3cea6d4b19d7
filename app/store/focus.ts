import { createRef } from 'react';

/** The element of the paper that takes the focus. */
export const surface = createRef<HTMLDivElement>();

export function focusDrawing(): void {
  surface.current?.focus({ preventScroll: true });
}
