import { EyeOff, Maximize, Search, ZoomIn, ZoomOut } from 'lucide-react';
import { clearOverlay, useOverlay } from '../../store/overlay.ts';
import type { Command } from '../../ui/command.ts';
import { openFinder } from '../canvas/finding.ts';
import { fitView, useViewport, zoomBy } from '../viewport.ts';

const STEP = 1.25;
const viewing = { group: 'Zoom', menu: 'View' } as const;

export const VIEW = {
  zoomIn: {
    id: 'zoom-in',
    title: 'Zoom in',
    ...viewing,
    icon: ZoomIn,
    keys: ['Mod++', 'Mod+='],
    run: () => zoomBy(STEP),
  },
  zoomOut: {
    id: 'zoom-out',
    title: 'Zoom out',
    ...viewing,
    icon: ZoomOut,
    keys: ['Mod+-'],
    run: () => zoomBy(1 / STEP),
  },
  actualSize: {
    id: 'zoom-reset',
    title: 'Zoom to 100%',
    ...viewing,
    keys: ['Mod+0'],
    run: () => zoomBy(1 / useViewport.getState().zoom),
  },
  fit: { id: 'fit', title: 'Fit the net in view', ...viewing, icon: Maximize, keys: ['F'], run: fitView },
  find: {
    id: 'find',
    title: 'Find a node…',
    group: 'Selection',
    menu: 'Edit',
    icon: Search,
    keys: ['Mod+F'],
    run: () => openFinder('find'),
  },
  hideOverlay: {
    id: 'overlay-hide',
    title: 'Hide the overlay',
    group: 'Overlay',
    menu: 'View',
    icon: EyeOff,
    enabled: () => !!useOverlay.getState().overlay,
    run: () => clearOverlay(),
  },
} satisfies Record<string, Command>;
