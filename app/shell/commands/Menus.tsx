import type { ReactNode } from 'react';
import { openDialog } from '../../store/interface.ts';
import type { MenuName } from '../../ui/command.ts';
import { AfterDrawing, type Load } from '../../ui/Lazy.tsx';

const loadMenuBar: Load<{ names: readonly MenuName[] }> = () => import('./MenuBar.tsx');

const MENUS: readonly MenuName[] = ['File', 'Edit', 'View', 'Analyse', 'Help'];

export function Menus(): ReactNode {
  const titles = MENUS.map((name) => (
    <span key={name} className="button quiet" aria-hidden>
      {name}
    </span>
  ));
  return (
    <nav className="menus">
      <AfterDrawing load={loadMenuBar} props={{ names: MENUS }} fallback={titles} />
      <button type="button" className="button quiet examples-button" onClick={() => openDialog('gallery')}>
        Examples
      </button>
    </nav>
  );
}
