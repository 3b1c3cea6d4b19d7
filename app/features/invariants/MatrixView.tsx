import { Copy } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { grouped, nameOf } from '../../../src/internal/model.ts';
import { useCompiled } from '../../store/document.ts';
import { notify, notifyError } from '../../store/messages.ts';
import { Button } from '../../ui/Button.tsx';
import { incidence, incidenceText } from './matrix.ts';
import './invariants.css';

const MOST_SHOWN = 80;
const MOST_COPIED = 5_000_000;

export default function MatrixView(): ReactNode {
  const net = useCompiled();
  const { places, transitions } = net;
  const rows = useMemo(() => incidence(net, MOST_SHOWN), [net]);
  const cells = places.length * transitions.length;
  const copy = async (): Promise<void> => {
    try {
      if (cells > MOST_COPIED) throw new Error(`It has ${grouped(cells)} cells, which is too many.`);
      await navigator.clipboard.writeText(incidenceText(net));
      notify({
        tone: 'info',
        title: 'The matrix is copied',
        lines: ['Paste it into a spreadsheet or a text.'],
      });
    } catch (error) {
      notifyError('The matrix could not be copied', error);
    }
  };
  const isCut = Math.max(places.length, transitions.length) > MOST_SHOWN;
  return (
    <>
      <div className="toolbar">
        <span className="muted">
          {cells === 0
            ? 'The incidence matrix needs a place and a transition.'
            : 'What each transition adds to each place.'}
          {isCut && ` At most ${MOST_SHOWN} of each are shown, but all are copied.`}
        </span>
        <Button small icon={Copy} className="push" disabled={cells === 0} onClick={copy}>
          Copy
        </Button>
      </div>
      {cells > 0 && (
        <div className="matrix" tabIndex={0} role="group" aria-label="Incidence matrix">
          <table>
            <thead>
              <tr>
                <td />
                {transitions.slice(0, MOST_SHOWN).map((transition) => (
                  <th key={transition.id} scope="col">
                    {nameOf(transition)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, place) => (
                <tr key={places[place].id}>
                  <th scope="row">{nameOf(places[place])}</th>
                  {row.map((count, column) => (
                    <td key={column} className={count === 0 ? 'zero' : undefined}>
                      {count}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
