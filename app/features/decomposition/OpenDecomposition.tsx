import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { openView } from '../../store/interface.ts';
import { Button } from '../../ui/Button.tsx';
import { setQuestion } from '../ask/results.ts';
import type { Answered } from '../feature.ts';

export default function OpenDecomposition({ question }: Answered): ReactNode {
  const open = (): void => {
    setQuestion(question.text);
    openView('decomposition');
  };
  return (
    <div className="row">
      <Button small icon={Layers} onClick={open}>
        Open the decomposition
      </Button>
    </div>
  );
}
