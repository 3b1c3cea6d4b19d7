import { Tooltip } from 'radix-ui';
import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useDocument } from '../store/document.ts';
import { activityOf, openDialog, useInterface, type DialogName } from '../store/interface.ts';
import { notifyError } from '../store/messages.ts';
import { reportNotLoaded } from '../store/new-version.ts';
import { Lazy, NotLoaded, type Load } from '../ui/Lazy.tsx';
import { handleKey } from './commands/dispatch.ts';
import { Crash } from './Crash.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Header } from './Header.tsx';
import { Messages } from './Messages.tsx';
import { SidePanel } from './SidePanel.tsx';
import { Stage } from './Stage.tsx';
import { useRoomForLanes } from './useRoomForLanes.ts';
import { useColumns } from './width.ts';
import './shell.css';

const DIALOGS: Record<DialogName, Load> = {
  gallery: () => import('../files/gallery/GalleryDialog.tsx'),
  recent: () => import('../files/storage/RecentDialog.tsx'),
  choice: () => import('../files/ChoiceDialog.tsx'),
  share: () => import('./ShareDialog.tsx'),
  palette: () => import('./commands/Palette.tsx'),
  shortcuts: () => import('./commands/ShortcutSheet.tsx'),
  language: () => import('../features/ask/LanguageDialog.tsx'),
  exercise: () => import('../features/exercises/ExerciseDialog.tsx'),
  'hand-in': () => import('../features/exercises/HandInDialog.tsx'),
  about: () => import('./AboutDialog.tsx'),
};

/** While a dialog counts as open, the keys do nothing. */
function closeFailedDialog(error: unknown): void {
  openDialog(undefined);
  if (error instanceof NotLoaded) reportNotLoaded();
  else notifyError('The dialog failed', error);
}

function Workspace(): ReactNode {
  const dialog = useInterface((state) => state.dialog);
  const enlarged = useInterface(({ presenting, embedded }) => presenting && !embedded);
  const name = useDocument((state) => state.net.name);
  const columns = useColumns();
  const hasPanel = useInterface((state) => activityOf(state) === 'asking' && !(columns === 1 && state.view));
  const panelSize = (columns === 3 ? 360 : 330) + (enlarged ? 80 : 0);
  const panel = useRoomForLanes(columns === 1 && hasPanel);
  useLayoutEffect(() => {
    document.documentElement.toggleAttribute('data-presenting', enlarged);
  }, [enlarged]);
  useEffect(() => {
    document.title = name ? `${name} · Petriscope` : 'Petriscope';
  }, [name]);
  useEffect(() => {
    addEventListener('keydown', handleKey);
    return () => removeEventListener('keydown', handleKey);
  }, []);

  return (
    <div className="app">
      <Header />
      <Group orientation={columns === 1 ? 'vertical' : 'horizontal'}>
        <Panel id="stage" minSize="30%">
          <Stage />
        </Panel>
        {hasPanel && (
          <>
            <Separator className="splitter" aria-label="Size of the side panel" />
            <Panel
              id={`side-${columns}-${panelSize}`}
              panelRef={panel}
              defaultSize={columns === 1 ? '53%' : panelSize}
              minSize={columns === 1 ? '15%' : 300}
              groupResizeBehavior="preserve-pixel-size"
            >
              <SidePanel />
            </Panel>
          </>
        )}
      </Group>
      {dialog && <Lazy load={DIALOGS[dialog]} onFailure={closeFailedDialog} />}
      <FileDrop />
    </div>
  );
}

export function App(): ReactNode {
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <ErrorBoundary FallbackComponent={Crash}>
        <Workspace />
      </ErrorBoundary>
      <Messages />
    </Tooltip.Provider>
  );
}
