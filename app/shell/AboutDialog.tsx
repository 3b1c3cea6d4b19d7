import type { ReactNode } from 'react';
import { version } from '../../package.json';
import { Dialog } from '../ui/Dialog.tsx';

export default function AboutDialog(): ReactNode {
  return (
    <Dialog title="Petriscope" description={`Version ${version}, under the MIT licence.`}>
      <p>
        An editor and analyzer for Petri nets, finite or not. An answer marked as checked comes with a run or
        a proof that a small, separate checker has verified on your net. One marked as exhaustive rests on a
        complete search.
      </p>
      <p>
        Everything runs in your browser. Your nets never leave this machine, and after one visit the app works
        with no network.
      </p>
      <p>
        <a href="licenses.md" download>
          Licences of the libraries that it includes
        </a>
      </p>
    </Dialog>
  );
}
