import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Lazy, type Load } from '../../ui/Lazy.tsx';
import { openPatterns, usePatterns } from './state.ts';

const loadForm: Load = () => import('./PatternForm.tsx');

export default function PatternNotice(): ReactNode {
  if (usePatterns((state) => state.open)) return <Lazy load={loadForm} />;
  return (
    <Button small icon={Repeat} onClick={openPatterns}>
      Ask about runs: can one starve?
    </Button>
  );
}
