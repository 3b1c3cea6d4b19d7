/** Saves the open drawing. Exports use the light colours, whatever the theme. */
import { currentLook } from '../editor/canvas/current-look.ts';
import { figureOf } from '../scene/export/figure.ts';
import { writePetriTikz } from '../scene/export/petri-tikz.ts';
import { writePng } from '../scene/export/png.ts';
import { writeSvg } from '../scene/export/svg.ts';
import { lookOf } from '../scene/net/look.ts';
import { currentNet } from '../store/document.ts';
import { useOverlay } from '../store/overlay.ts';
import { download } from '../ui/download.ts';

export type PictureFormat = 'SVG' | 'PNG' | 'TikZ';

function captions(): string[] {
  const { caption, sums = [] } = useOverlay.getState().overlay ?? {};
  return [
    ...(caption ? [caption] : []),
    ...sums.map(({ text, claim }) => (claim ? `${text}: ${claim}` : text)),
  ];
}

export async function savePicture(format: PictureFormat, withOverlay: boolean): Promise<void> {
  const net = currentNet();
  const [look, text] = withOverlay ? [currentLook(), captions()] : [lookOf(net), []];
  const name = net.name || 'net';
  if (format === 'TikZ') return download(`${name}.tex`, writePetriTikz(net, look, text));
  const figure = figureOf(net, look, text);
  if (format === 'SVG')
    download(`${name}.svg`, new Blob([writeSvg(figure, name)], { type: 'image/svg+xml' }));
  else download(`${name}.png`, await writePng(figure));
}
