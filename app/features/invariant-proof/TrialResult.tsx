/** The three facts of a proof, each confirmed, or refuted by a marking that is shown on the net. */
import { Check, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Counterexample, Trial } from '../../../src/internal/inductive.ts';
import { nameOf, type CompiledNet, type Question } from '../../../src/internal/model.ts';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay, inRole, showOverlay, type Overlay } from '../../store/overlay.ts';
import { Button } from '../../ui/Button.tsx';

const SOURCE = 'try-invariant';

type Picture = 'initial' | 'before' | 'after' | 'target';

function overlayOf(
  net: CompiledNet,
  { initial, step, target }: Trial,
  picture: Picture,
): Overlay | undefined {
  if (picture === 'initial')
    return initial && { marking: initial.marking, caption: 'The condition fails at the start.' };
  if (picture === 'target')
    return (
      target && { marking: target.marking, caption: 'The condition would have to rule out this marking.' }
    );
  if (!step) return undefined;
  const transition = net.transitions[step.transition];
  const changed = transition.effect.map(({ place }) => place);
  return {
    marking: picture === 'before' ? step.marking : step.next,
    nodes: new Map([
      ...inRole(net.transitions, [step.transition], 'bad'),
      ...inRole(net.places, changed, 'focus'),
    ]),
    badges: new Map(
      transition.effect.map(({ place, count }) => [
        net.places[place].id,
        count > 0 ? `+${count}` : `−${-count}`,
      ]),
    ),
    caption:
      picture === 'before'
        ? `The condition holds here, but not after ${nameOf(transition)} fires.`
        : `After ${nameOf(transition)}, the condition fails.`,
  };
}

function conclusionOf({ initial, step, target }: Trial, question?: Question): string {
  if (initial) return 'Not an invariant.';
  if (step) return 'Not inductive.';
  if (!question) return 'Inductive: it holds at every reachable marking.';
  if (target) return 'Inductive, but too weak to answer the question.';
  return `Inductive, and a proof that the answer is ${question.inverted ? 'yes' : 'no'}.`;
}

function Claim(props: { holds: string; failure?: Counterexample; children: ReactNode }): ReactNode {
  const { holds, failure, children } = props;
  return (
    <li className={failure ? 'fails' : 'holds'}>
      {failure ? <X role="img" aria-label="Fails" /> : <Check role="img" aria-label="Holds" />}
      <span>{failure?.explanation ?? holds}</span>
      {failure && children}
    </li>
  );
}

/** `question` is the one whose target was tried, if any. */
export function TrialResult({
  trial,
  question,
}: {
  readonly trial: Trial;
  readonly question?: Question;
}): ReactNode {
  const net = useCompiled();
  const [picture, setPicture] = useState<Picture>(
    trial.initial ? 'initial' : trial.step ? 'before' : 'target',
  );
  useEffect(() => {
    const overlay = overlayOf(net, trial, picture);
    if (overlay) showOverlay({ source: SOURCE, ...overlay });
    return () => clearOverlay(SOURCE);
  }, [net, trial, picture]);

  const showing = (choice: Picture, title: string): ReactNode => (
    <Button
      small
      aria-pressed={picture === choice}
      onClick={() => {
        setPicture(choice);
        // Something else may have taken the drawing since.
        showOverlay({ source: SOURCE, ...overlayOf(net, trial, choice) });
      }}
    >
      {title}
    </Button>
  );
  return (
    <>
      <h3>{conclusionOf(trial, question)}</h3>
      <ul className="trial-claims">
        <Claim holds="It holds at the start." failure={trial.initial}>
          {showing('initial', 'Show')}
        </Claim>
        <Claim holds="Every transition keeps it." failure={trial.step}>
          {showing('before', 'Before')}
          {showing('after', 'After')}
        </Claim>
        {question && (
          <Claim
            holds={question.inverted ? 'It implies what was asked.' : 'The target is outside it.'}
            failure={trial.target}
          >
            {showing('target', 'Show')}
          </Claim>
        )}
      </ul>
      {trial.step && !trial.initial && (
        <p className="muted">
          It may still be true. If no run reaches the marking before that step, add a condition that rules it
          out.
        </p>
      )}
    </>
  );
}
