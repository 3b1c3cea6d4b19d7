import { useEffect, useState, type ReactNode } from 'react';
import { figureOf } from '../../scene/export/figure.ts';
import { writeSvg } from '../../scene/export/svg.ts';
import { lookOf } from '../../scene/net/look.ts';
import { openDialog } from '../../store/interface.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { openExample } from '../opening.ts';
import { fetchExample, SHELVES, type Example } from './examples.ts';
import './gallery.css';

async function pictureOf(id: string): Promise<string> {
  const net = await fetchExample(id);
  return `data:image/svg+xml,${encodeURIComponent(writeSvg(figureOf(net, lookOf(net)), id))}`;
}

function ExampleCard({ id, title, summary }: Example): ReactNode {
  const [picture, setPicture] = useState<string>();
  // Opening the example reports a failure to load it.
  useEffect(() => void pictureOf(id).then(setPicture, () => undefined), [id]);
  const choose = (): void => {
    openDialog(undefined);
    void openExample(id);
  };
  return (
    <button type="button" className="example" onClick={choose}>
      <span className="thumbnail">{picture && <img src={picture} alt="" />}</span>
      <strong>{title}</strong> <span className="muted">{summary}</span>
    </button>
  );
}

export default function GalleryDialog(): ReactNode {
  return (
    <Dialog
      look="wide"
      title="Examples"
      description="Each comes with questions to try. Your own net stays under File, Recent nets."
    >
      {SHELVES.map(({ title, examples }) => (
        <section key={title} className="example-shelf">
          <h3>{title}</h3>
          {examples.map((example) => (
            <ExampleCard key={example.id} {...example} />
          ))}
        </section>
      ))}
    </Dialog>
  );
}
