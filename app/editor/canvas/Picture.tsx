/** The Konva stage. Each layer is one custom shape that reads the stores, so React has no part in a frame. */
import type { Layer as KonvaLayer } from 'konva/lib/Layer.js';
import { useEffect, useRef, type ReactNode } from 'react';
import { Layer, Shape, Stage } from 'react-konva/lib/ReactKonvaCore.js';
import { followSteps, useFlight } from '../../game/flight.ts';
import { useGame } from '../../game/state.ts';
import { useDocument } from '../../store/document.ts';
import { useOverlay } from '../../store/overlay.ts';
import { useSelection } from '../../store/selection.ts';
import { useTheme } from '../../store/theme.ts';
import { usePreview } from '../tools/tool.ts';
import { useViewport } from '../viewport.ts';
import { followView, paintAndTime } from './glide.ts';
import { paintLive } from './layers.ts';

export function Picture(): ReactNode {
  const width = useViewport((view) => view.width);
  const height = useViewport((view) => view.height);
  const resting = useRef<KonvaLayer>(null);
  const live = useRef<KonvaLayer>(null);

  useEffect(() => {
    const drawLive = (): void => void live.current?.batchDraw();
    const drawBoth = (): void => {
      resting.current?.batchDraw();
      drawLive();
    };
    const fly = (): void => {
      drawLive();
      if (useFlight.getState().flight) requestAnimationFrame(fly);
    };
    document.fonts.addEventListener('loadingdone', drawBoth);
    const stops = [
      ...[useDocument, useOverlay, useGame, useTheme, useFlight].map((store) => store.subscribe(drawBoth)),
      useViewport.subscribe(() => {
        if (resting.current) followView(resting.current);
        drawLive();
      }),
      useSelection.subscribe(drawLive),
      usePreview.subscribe(({ lifted }, before) => (lifted === before.lifted ? drawLive() : drawBoth())),
      useFlight.subscribe((_, before) => before.flight ?? fly()),
      followSteps(),
      () => document.fonts.removeEventListener('loadingdone', drawBoth),
    ];
    drawBoth();
    return () => stops.forEach((stop) => stop());
  }, []);

  return (
    <Stage className="picture" width={width} height={height} listening={false}>
      <Layer ref={resting} listening={false}>
        <Shape sceneFunc={(context) => paintAndTime(context._context)} />
      </Layer>
      <Layer ref={live} listening={false}>
        <Shape sceneFunc={(context) => paintLive(context._context)} />
      </Layer>
    </Stage>
  );
}
