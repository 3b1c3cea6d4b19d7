import { Download, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FallbackProps } from 'react-error-boundary';
import { FIRST_EXAMPLE } from '../files/gallery/examples.ts';
import { savePnml } from '../files/saving.ts';
import { messageOf } from '../store/messages.ts';
import { reloadApp } from '../store/new-version.ts';
import { Button } from '../ui/Button.tsx';

/** The net lives outside React, so it outlasts whatever broke the page. */
export function Crash({ error }: FallbackProps): ReactNode {
  return (
    <main className="crash stack" role="alert">
      <h1>Petriscope has stopped, but your net is safe</h1>
      <p>Download it first, and then reload the page.</p>
      <div className="row">
        <Button look="primary" icon={Download} onClick={savePnml}>
          Download the net
        </Button>
        <Button icon={RotateCw} onClick={reloadApp}>
          Reload
        </Button>
        <a href={`?example=${FIRST_EXAMPLE}`}>Start with an example instead</a>
      </div>
      <code className="muted">{messageOf(error)}</code>
    </main>
  );
}
