import {
  Check,
  ExternalLink,
  Menu,
  Moon,
  Presentation,
  Redo2,
  Share2,
  Sun,
  TriangleAlert,
  Undo2,
  X,
  type LucideIcon,
} from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useSaving, warnOfStorage } from '../files/storage/autosave.ts';
import { edit, useDocument } from '../store/document.ts';
import { openView, useInterface } from '../store/interface.ts';
import { useTextDraft } from '../store/text-draft.ts';
import { useTheme } from '../store/theme.ts';
import { useFinishTyping } from '../store/typing.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { runCommand } from '../ui/command.ts';
import { Activities } from './Activities.tsx';
import { commandNamed } from './commands/dispatch.ts';
import { Menus } from './commands/Menus.tsx';
import './header.css';

const run = (id: string) => (): unknown => runCommand(commandNamed(id));

function CommandButton({
  id,
  icon,
  disabled,
}: {
  id: string;
  icon: LucideIcon;
  disabled?: boolean;
}): ReactNode {
  const { title, keys } = commandNamed(id);
  return <IconButton icon={icon} label={title} keys={keys?.[0]} disabled={disabled} onClick={run(id)} />;
}

function NetName({ name }: { readonly name: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  /** The draft, until it is used or dropped. The next event may come before React has rendered that. */
  const waiting = useRef<string>(undefined);
  const finish = (): void => {
    const text = waiting.current;
    waiting.current = undefined;
    setDraft(undefined);
    if (text !== undefined) edit((net) => ({ ...net, name: text.trim() || undefined }));
  };
  useFinishTyping(finish);
  return (
    <input
      className="net-name"
      aria-label="Name of the net"
      placeholder="Untitled net"
      value={draft ?? name}
      onChange={({ target }) => setDraft((waiting.current = target.value))}
      onBlur={finish}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') waiting.current = undefined;
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
    />
  );
}

function SavingStatus(): ReactNode {
  const status = useSaving((state) => state.status);
  const hasDraft = useTextDraft(({ draft }) => draft !== undefined);
  if (status === 'failed') {
    return (
      <Button small look="quiet" className="not-saved" icon={TriangleAlert} onClick={() => warnOfStorage()}>
        Not saved
      </Button>
    );
  }
  if (hasDraft) {
    return (
      <Button
        small
        look="quiet"
        className="not-saved"
        icon={TriangleAlert}
        title="The text is kept in this browser, but is not part of the net"
        onClick={() => openView('text')}
      >
        Error in the text
      </Button>
    );
  }
  return (
    <span className="saved muted" title="Kept in this browser">
      {status === 'saved' && <Check aria-hidden />}
      {{ untouched: '', saving: 'Saving', saved: 'Saved' }[status]}
    </span>
  );
}

function ThemeButton(): ReactNode {
  const dark = useTheme(({ theme }) => theme === 'dark');
  return (
    <IconButton
      className="theme-button"
      icon={dark ? Sun : Moon}
      label={dark ? 'Light theme' : 'Dark theme'}
      onClick={run('theme')}
    />
  );
}

function EditingBar({ name }: { readonly name: string }): ReactNode {
  const canUndo = useDocument(({ past, historyLocked }) => past.length > 0 && !historyLocked);
  const canRedo = useDocument(({ future, historyLocked }) => future.length > 0 && !historyLocked);
  const [menusShown, setMenusShown] = useState(false);
  return (
    <>
      <h1>Petriscope</h1>
      <IconButton
        className="menus-button"
        icon={Menu}
        label="Menus"
        aria-expanded={menusShown}
        onClick={() => setMenusShown(!menusShown)}
      />
      <Menus />
      <div className="header-middle">
        <NetName name={name} />
        <SavingStatus />
      </div>
      <Activities />
      <CommandButton id="undo" icon={Undo2} disabled={!canUndo} />
      <CommandButton id="redo" icon={Redo2} disabled={!canRedo} />
      <ThemeButton />
      <Button look="quiet" className="shrinks" icon={Share2} onClick={run('share')}>
        <span>Share</span>
      </Button>
      <Button className="shrinks present-button" icon={Presentation} onClick={run('present')}>
        <span>Present</span>
      </Button>
    </>
  );
}

function PresentingBar({ name }: { readonly name: string }): ReactNode {
  const embedded = useInterface((state) => state.embedded);
  const fullApp = new URL(location.href);
  fullApp.searchParams.delete('embed');
  return (
    <>
      <h1 className="presented-name clipped">{name || 'Petriscope'}</h1>
      <Activities />
      <ThemeButton />
      {embedded ? (
        <a className="button quiet small shrinks" href={fullApp.href} target="_blank" rel="noreferrer">
          <ExternalLink aria-hidden />
          <span>Open in Petriscope</span>
        </a>
      ) : (
        <CommandButton id="stop-presenting" icon={X} />
      )}
    </>
  );
}

export function Header(): ReactNode {
  const presenting = useInterface((state) => state.presenting);
  const name = useDocument((state) => state.net.name ?? '');
  return (
    <header className="app-header">
      <img src="icon.svg" alt="" />
      {presenting ? <PresentingBar name={name} /> : <EditingBar name={name} />}
    </header>
  );
}
