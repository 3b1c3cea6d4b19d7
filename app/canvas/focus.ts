export const SURFACE_ID = 'drawing';

export function focusDrawing(): void {
  document.getElementById(SURFACE_ID)?.focus({ preventScroll: true });
}
