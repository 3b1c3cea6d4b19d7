import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Answer, Net, Verdict } from '../../../src/internal/model.ts';
import { notifyError } from '../../store/messages.ts';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/download.ts';
import { duration } from '../../ui/wording.ts';

/** Beyond this a formula is for a solver, and only slows the page. */
const MOST_CHARACTERS = 4000;

interface ProofFilesProps {
  readonly net: Net;
  readonly answer: Answer;
  readonly verdict: Verdict;
}

/** The foot of an answer's card: saving the evidence, and details on demand. */
export function ProofFiles({ net, answer, verdict }: ProofFilesProps): ReactNode {
  const [open, setOpen] = useState(false);
  const formula = verdict.evidence.invariant ?? verdict.evidence.afterRun;
  const save = async (kind: 'certificate' | 'smt'): Promise<void> => {
    try {
      const { certificateOf, smtScriptOf } = await import('../../../src/internal/proofs.ts');
      const name = net.name || 'net';
      if (kind === 'certificate') download(`${name}.certificate.json`, certificateOf(net, answer));
      else download(`${name}.smt2`, smtScriptOf(net, answer));
    } catch (error) {
      notifyError('Could not save the proof', error);
    }
  };
  return (
    <footer className="stack">
      <div className="row">
        <button type="button" className="link" aria-expanded={open} onClick={() => setOpen(!open)}>
          Details
        </button>
        {verdict.assurance === 'checked' && (
          <Button small look="quiet" className="push" icon={Download} onClick={() => save('certificate')}>
            Save proof
          </Button>
        )}
      </div>
      {open && (
        <>
          <p className="muted">
            The answer to <code>{verdict.question}</code> is {verdict.value ?? verdict.answer}. The method{' '}
            <code>{verdict.method}</code> found it in {duration(verdict.seconds)}
            {answer.technique && ` (${answer.technique})`}.{' '}
            {verdict.assurance === 'checked' ? (
              <>
                A separate checker verified its evidence, and <code>petriscope verify</code> does so again for
                a saved proof.
              </>
            ) : (
              answer.finding?.exhaustive
            )}
          </p>
          {formula && (
            <>
              <pre className="formula" tabIndex={0} role="group" aria-label="The invariant in SMT-LIB">
                {formula.length > MOST_CHARACTERS ? `${formula.slice(0, MOST_CHARACTERS)} …` : formula}
              </pre>
              <Button small icon={Download} onClick={() => save('smt')}>
                Save for an SMT solver
              </Button>
            </>
          )}
        </>
      )}
    </footer>
  );
}
