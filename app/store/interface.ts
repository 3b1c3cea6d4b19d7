/** What is open around the drawing. None of it belongs to the net. */
import { create } from 'zustand';

export type DialogName =
  | 'gallery'
  | 'recent'
  | 'choice'
  | 'share'
  | 'palette'
  | 'shortcuts'
  | 'language'
  | 'about'
  | 'exercise'
  | 'hand-in';
export type Dock = 'below' | 'beside';
/** What the page is arranged for: the net alone, the net and the side panel, or the explorer with the net beside it. */
export type Activity = 'drawing' | 'asking' | 'exploring';

/** The view that takes the stage. Every other is docked to the net. */
export const EXPLORER = 'explorer';
/** In pixels. A narrower page has room for only one thing besides the net. */
export const PHONE_WIDTH = 640;

interface InterfaceState {
  /** Of the side panel. */
  readonly tab: string;
  readonly panelHidden: boolean;
  /** Undefined while the pane of views is closed. */
  readonly view?: string;
  /** Undefined until the user chooses. */
  readonly dock?: Dock;
  readonly dialog?: DialogName;
  /** The editing chrome is hidden, and the net cannot be changed. */
  readonly presenting: boolean;
  /** Inside another page's frame. */
  readonly embedded: boolean;
  /** Set once the first net is on screen. What can wait, loads after that. */
  readonly drawn: boolean;
}

export const useInterface = create<InterfaceState>(() => ({
  tab: 'ask',
  panelHidden: false,
  presenting: false,
  embedded: false,
  drawn: false,
}));

export function activityOf({ view, panelHidden }: InterfaceState): Activity {
  return view === EXPLORER ? 'exploring' : panelHidden ? 'drawing' : 'asking';
}

export function turnTo(activity: Activity): void {
  if (activity === 'exploring') return openView(EXPLORER);
  useInterface.setState(({ view }) => ({
    panelHidden: activity === 'drawing',
    view: view === EXPLORER || globalThis.innerWidth < PHONE_WIDTH ? undefined : view,
  }));
}

export function openTab(tab: string): void {
  useInterface.setState({ tab });
  turnTo('asking');
}

export function openView(view: string | undefined): void {
  useInterface.setState({ view });
}

export function openDialog(dialog: DialogName | undefined): void {
  useInterface.setState({ dialog });
}
