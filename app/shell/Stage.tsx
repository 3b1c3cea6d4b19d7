import { Columns2, Rows2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Drawing } from '../editor/canvas/Drawing.tsx';
import { featureViews } from '../features/registry.ts';
import { openView, useInterface } from '../store/interface.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { useColumns } from './width.ts';

/** The drawing, the pane of views docked below or beside it, and the bar that opens them. */
export function Stage(): ReactNode {
  const view = useInterface((state) => featureViews.find(({ id }) => id === state.view));
  const suggested = useColumns() === 3 ? view?.dock : undefined;
  const below = (useInterface((state) => state.dock) ?? suggested) !== 'beside';
  return (
    <main className="stage">
      <Group orientation={below ? 'vertical' : 'horizontal'}>
        <Panel id="drawing" minSize="15%" className="drawing-box">
          <Drawing />
        </Panel>
        {view && (
          <>
            <Separator className="splitter" aria-label="Size of the view" />
            <Panel id="view" defaultSize="52%" minSize="20%">
              <section className="view-pane" aria-label={view.title}>
                <Lazy load={view.load} />
              </section>
            </Panel>
          </>
        )}
      </Group>
      <div className="view-bar" role="group" aria-label="Views">
        <div className="view-buttons">
          {featureViews.map((each) => (
            <Button
              key={each.id}
              small
              look="quiet"
              icon={each.icon}
              title={each.title}
              aria-pressed={each === view}
              onClick={() => openView(each === view ? undefined : each.id)}
            >
              <span>{each.title}</span>
            </Button>
          ))}
        </div>
        {view && (
          <>
            <IconButton
              small
              icon={below ? Columns2 : Rows2}
              label={below ? 'Put the view beside the net' : 'Put the view below the net'}
              onClick={() => useInterface.setState({ dock: below ? 'beside' : 'below' })}
            />
            <IconButton small icon={X} label="Close the view" onClick={() => openView(undefined)} />
          </>
        )}
      </div>
    </main>
  );
}
