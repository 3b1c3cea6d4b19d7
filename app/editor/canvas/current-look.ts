import { obstaclesTo, withObstacles } from '../../game/refusal.ts';
import { useGame } from '../../game/state.ts';
import { lookOf, type Look } from '../../scene/net/look.ts';
import { useDocument } from '../../store/document.ts';
import { useOverlay } from '../../store/overlay.ts';

/** The open net under its overlay and its token game. */
export function currentLook(arriving?: ReadonlyMap<number, number>): Look {
  const { net, compiled } = useDocument.getState();
  const { overlay } = useOverlay.getState();
  const { game, refused } = useGame.getState();
  if (!game) {
    const marking = arriving && overlay?.marking?.map((count, place) => count - (arriving.get(place) ?? 0));
    return lookOf(net, marking ? { ...overlay, marking } : overlay);
  }
  const shown =
    refused === undefined
      ? overlay
      : withObstacles(overlay, obstaclesTo(net, compiled, game.marking, refused));
  return lookOf(net, shown, { compiled, marking: game.marking, fired: game.fired, arriving });
}
