import { Columns2, Maximize2, Minimize2, Rows2, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Drawing } from '../editor/canvas/Drawing.tsx';
import type { View } from '../features/feature.ts';
import { featureViews } from '../features/registry.ts';
import { activityOf, openView, useInterface } from '../store/interface.ts';
import { IconButton } from '../ui/Button.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { useColumns } from './width.ts';
import './stage.css';

function ViewPane({ view }: { readonly view: View }): ReactNode {
  return (
    <section className="view-pane" aria-label={view.title}>
      <Lazy load={view.load} />
    </section>
  );
}

function ViewTitle({ view, below }: { readonly view: View; readonly below: boolean }): ReactNode {
  return (
    <div className="view-title">
      <view.icon aria-hidden />
      <h2 className="clipped">{view.title}</h2>
      <IconButton
        small
        className="dock-button"
        icon={below ? Columns2 : Rows2}
        label={below ? 'Put the view beside the net' : 'Put the view below the net'}
        onClick={() => useInterface.setState({ dock: below ? 'beside' : 'below' })}
      />
      <IconButton small icon={X} label="Close the view" onClick={() => openView(undefined)} />
    </div>
  );
}

/** The drawing with a view docked below or beside it, or the explorer with the drawing as its companion. */
export function Stage(): ReactNode {
  const view = useInterface((state) => featureViews.find(({ id }) => id === state.view));
  const activity = useInterface(activityOf);
  const columns = useColumns();
  const suggested = columns === 3 ? view?.dock : undefined;
  const below = (useInterface((state) => state.dock) ?? suggested) !== 'beside' || columns === 1;
  const exploring = activity === 'exploring';
  const [enlarged, setEnlarged] = useState(false);
  return (
    <main className="stage" data-activity={activity} data-enlarged={enlarged}>
      <div className="stage-net">
        <Group orientation={below ? 'vertical' : 'horizontal'}>
          <Panel id="drawing" minSize="15%" className="drawing-box">
            <Drawing />
          </Panel>
          {view && !exploring && (
            <>
              <Separator className="splitter" aria-label="Size of the view" />
              <Panel id="view" defaultSize={columns === 1 ? '64%' : '55%'} minSize="20%" className="view-box">
                <ViewTitle view={view} below={below} />
                <ViewPane view={view} />
              </Panel>
            </>
          )}
        </Group>
        {exploring && (
          <IconButton
            small
            className="companion-size"
            icon={enlarged ? Minimize2 : Maximize2}
            label={enlarged ? 'Make the net smaller' : 'Make the net larger'}
            onClick={() => setEnlarged(!enlarged)}
          />
        )}
      </div>
      {view && exploring && <ViewPane view={view} />}
    </main>
  );
}
