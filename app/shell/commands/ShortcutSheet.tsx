import type { ReactNode } from 'react';
import { Dialog } from '../../ui/Dialog.tsx';
import { showKeys } from '../../ui/keys.ts';
import { byGroup } from './dispatch.ts';
import { COMMANDS } from './table.ts';

const GESTURES = [
  ['Add a place', 'double-click the paper'],
  ['Add the next node', 'drag from a rim'],
  ['Connect two nodes', 'drag from rim to node'],
  ['Set tokens', 'select a place, type a number'],
  ['Rename', 'click the label'],
  ['Pan', 'Space and drag, or two fingers'],
  ['Zoom', 'wheel or pinch'],
];

export default function ShortcutSheet(): ReactNode {
  return (
    <Dialog
      look="wide"
      title="Keys and gestures"
      description="Keys work whenever you are not typing in a field."
    >
      <div className="reference">
        <section>
          <h3>On the drawing</h3>
          <dl>
            {GESTURES.map(([aim, gesture]) => (
              <div key={aim}>
                <dt>{aim}</dt>
                <dd>{gesture}</dd>
              </div>
            ))}
          </dl>
        </section>
        {byGroup(COMMANDS.filter(({ keys }) => keys)).map(([group, commands]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {commands.map(({ id, title, keys = [], keysOnly }) => (
                <div key={id}>
                  <dt>{title}</dt>
                  <dd>
                    {(keysOnly ? [keysOnly] : keys.slice(0, 2).map(showKeys)).map((each) => (
                      <kbd key={each}>{each}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
