/** Saves the open drawing. Exports use the light colours, whatever the theme. */
import { currentLook } from '../editor/canvas/current-look.ts';
import { figureOf } from '../scene/export/figure.ts';
import { writePng } from '../scene/export/png.ts';
import { writeSvg } from '../scene/export/svg.ts';
import { writeTikz } from '../scene/export/tikz.ts';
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
  const figure = withOverlay ? figureOf(net, currentLook(), captions()) : figureOf(net, lookOf(net));
  const name = net.name || 'net';
  if (format === 'SVG')
    download(`${name}.svg`, new Blob([writeSvg(figure, name)], { type: 'image/svg+xml' }));
  else if (format === 'PNG') download(`${name}.png`, await writePng(figure));
  else download(`${name}.tex`, writeTikz(figure));
}
