import type { ReactNode } from 'react';
import { openDialog } from '../store/interface.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { counted } from '../ui/wording.ts';
import { useNetChoice } from './choice.ts';

export default function ChoiceDialog(): ReactNode {
  const { choice } = useNetChoice();
  if (!choice) return null;
  const { fileName, nets, current } = choice;
  const choose = (name: string): void => {
    openDialog(undefined);
    if (name !== current) choice.choose(name);
  };
  return (
    <Dialog title="Choose a net" description={`${fileName} holds ${nets.length} nets.`}>
      <ul className="recent-nets rows net-choice">
        {nets.map(({ name, places, transitions }) => (
          <li key={name}>
            <button type="button" onClick={() => choose(name)}>
              <strong>{name}</strong>
              <span className="muted">
                {counted(places, 'place')}, {counted(transitions, 'transition')}
              </span>
            </button>
            {name === current && <span className="caption">Currently open</span>}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
