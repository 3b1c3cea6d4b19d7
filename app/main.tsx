import '@fontsource-variable/inter/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { openFirst } from './files/opening.ts';
import { startAutosave } from './files/storage/autosave.ts';
import { App } from './shell/App.tsx';
import { warmUp } from './shell/warm-up.ts';
import { useInterface } from './store/interface.ts';
import { watchForNewVersion } from './store/new-version.ts';
import { followTheme } from './store/theme.ts';

function afterFirstDrawing(embedded: boolean): void {
  performance.mark('first-drawing');
  useInterface.setState({ drawn: true });
  warmUp(embedded);
}

async function start(): Promise<void> {
  const embedded = new URLSearchParams(location.search).has('embed');
  useInterface.setState({ embedded, presenting: embedded });
  followTheme();
  startAutosave();
  watchForNewVersion();
  // The page waits for a small net, so that it does not flash empty, but not for a large one.
  await Promise.race([openFirst(), new Promise((resolve) => setTimeout(resolve, 1000))]);
  const root = createRoot(document.getElementById('root') as HTMLElement);
  flushSync(() => root.render(<App />));
  requestAnimationFrame(() => setTimeout(afterFirstDrawing, 0, embedded));
}

void start();
