import { FileDown, GraduationCap } from 'lucide-react';
import { openDialog } from '../../store/interface.ts';
import { inGroup } from '../../ui/command.ts';
import type { Feature } from '../feature.ts';

export default {
  notices: [{ applies: (net) => Boolean(net.expected?.length), load: () => import('./Goals.tsx') }],
  commands: inGroup('File', 'Exercises', [
    {
      id: 'set-exercise',
      title: 'Set an exercise…',
      icon: GraduationCap,
      edits: true,
      run: () => openDialog('exercise'),
    },
    { id: 'hand-in', title: 'Hand in…', icon: FileDown, run: () => openDialog('hand-in') },
  ]),
} satisfies Feature;
