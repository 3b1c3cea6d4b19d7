import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { printRun, type CompiledNet, type Run } from '../../../src/internal/model.ts';
import { Button } from '../../ui/Button.tsx';
import { shortened } from './pictures.ts';
import './evidence.css';

const MOST_STEPS = 60;

export function runText(net: CompiledNet, run: Run): string {
  const text = printRun(net, run.slice(0, MOST_STEPS)).replace(/\) x (?=\d)/g, ')\u00a0×\u00a0');
  return shortened(run.length > MOST_STEPS ? `${text} …` : text, 240);
}

export function RunLine(props: { title: string; text: string; action: string; onPlay(): void }): ReactNode {
  return (
    <section className="run stack" aria-label={props.title}>
      <div className="row">
        <h3 className="caption">{props.title}</h3>
        <Button small className="push" icon={Play} onClick={props.onPlay}>
          {props.action}
        </Button>
      </div>
      {props.text && <code>{props.text}</code>}
    </section>
  );
}
