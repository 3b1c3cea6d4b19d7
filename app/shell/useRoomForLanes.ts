import { useEffect, type RefObject } from 'react';
import { usePanelRef, type PanelImperativeHandle } from 'react-resizable-panels';
import { useGame } from '../game/state.ts';

const PERCENT_BESIDE_LANES = 43;

/** For the side panel. Where it is under the drawing, it gives way to a run's lanes, which would squeeze the net. */
export function useRoomForLanes(isBelow: boolean): RefObject<PanelImperativeHandle | null> {
  const panel = usePanelRef();
  const hasLanes = useGame(({ game }) => Boolean(game?.track));
  useEffect(() => {
    if (!isBelow || !hasLanes) return undefined;
    const handle = panel.current;
    let before: number | undefined;
    // A panel that has only just come has no size yet.
    const frame = requestAnimationFrame(() => {
      before = panel.current?.getSize().asPercentage;
      if (before && before > PERCENT_BESIDE_LANES) panel.current?.resize(`${PERCENT_BESIDE_LANES}%`);
    });
    const restore = (): void => {
      if (before && handle === panel.current) handle?.resize(`${before}%`);
    };
    return () => {
      cancelAnimationFrame(frame);
      requestAnimationFrame(restore);
    };
  }, [isBelow, hasLanes, panel]);
  return panel;
}
