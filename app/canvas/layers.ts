/** The two pictures on the canvas: the net at rest, and over it the little that changes with every frame. */
import { isEmpty, type Part } from '../editing/part.ts';
import { flightShapes, useFlight } from '../game/flight.ts';
import { geometryOf, type Geometry } from '../scene/geometry.ts';
import type { Look } from '../scene/look.ts';
import { PALETTES, type Palette } from '../scene/palette.ts';
import { figuresIn, sceneOf, type Figures } from '../scene/scene.ts';
import { currentNet } from '../store/document.ts';
import { selection } from '../store/selection.ts';
import { useTheme } from '../store/theme.ts';
import { useViewport, visibleBox, type Viewport } from '../store/viewport.ts';
import { canEdit, usePreview } from '../tools/tool.ts';
import { currentLook } from './current-look.ts';
import { hoverMarks, previewMarks, selectionMarks } from './marks.ts';
import { paint, type Pen } from './paint.ts';
import { needsSketch, sketch } from './sketch.ts';

function palette(): Palette {
  return PALETTES[useTheme.getState().theme];
}

function onPaper(pen: Pen, { x, y, zoom }: Viewport, draw: () => void): void {
  pen.save();
  pen.transform(zoom, 0, 0, zoom, x, y);
  try {
    draw();
  } finally {
    pen.restore();
  }
}

function those({ nodes, arcs, notes }: Figures, part: Part | undefined, inPart: boolean): Figures {
  if (!part) return { nodes, arcs, notes };
  return {
    nodes: nodes.filter(({ node }) => part.nodes.has(node.id) === inPart),
    arcs: arcs.filter(({ arc }) => part.arcs.has(arc.id) === inPart),
    notes: notes.filter(({ note }) => part.notes.has(note.id) === inPart),
  };
}

function paintFigures(pen: Pen, geometry: Geometry, look: Look, figures: Figures, zoom: number): void {
  if (needsSketch(figures, zoom)) sketch(pen, figures, look, palette(), zoom);
  else paint(pen, sceneOf(geometry, look, figures), palette());
}

export function paintResting(pen: Pen, view: Viewport): void {
  const geometry = geometryOf(currentNet());
  const figures = those(figuresIn(geometry, visibleBox(view)), usePreview.getState().lifted, false);
  const look = currentLook(useFlight.getState().flight?.arriving);
  onPaper(pen, view, () => paintFigures(pen, geometry, look, figures, view.zoom));
}

export function paintLive(pen: Pen): void {
  const view = useViewport.getState();
  const preview = usePreview.getState();
  const { flight } = useFlight.getState();
  const [resting, box, pixel] = [geometryOf(currentNet()), visibleBox(view), 1 / view.zoom];
  onPaper(pen, view, () => {
    const geometry = preview.draft ? geometryOf(preview.draft) : resting;
    if (preview.draft) {
      // The draft may hold only a part of the net, in which the indices differ.
      const whole = currentLook();
      const look: Look = {
        ...whole,
        node: (figure) => whole.node(resting.byId.get(figure.node.id) ?? figure),
      };
      paintFigures(pen, geometry, look, those(figuresIn(geometry, box), preview.lifted, true), view.zoom);
    }
    const marks = [
      ...(canEdit() ? hoverMarks(preview.hover, pixel) : []),
      ...(isEmpty(selection()) ? [] : selectionMarks(figuresIn(geometry, box), selection(), pixel)),
      ...previewMarks(preview, pixel),
      ...(flight ? flightShapes(flight, performance.now()) : []),
    ];
    paint(pen, marks, palette());
  });
}
