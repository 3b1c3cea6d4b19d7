/** The net in Tina's syntax. */
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { InputError } from '../../../src/internal/model.ts';
import { useDocument, useNet } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { setTextDraft, useTextDraft } from '../../store/text-draft.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { sentence } from '../../ui/wording.ts';
import { connect, textOf, type Remarks } from './connect.ts';

function Refusal({ error }: { readonly error: InputError }): ReactNode {
  const net = useNet();
  const from = useTextDraft(({ draft }) => draft?.from);
  const presenting = useInterface((state) => state.presenting);
  const overtaken = useMemo(() => from !== undefined && from !== textOf(net), [from, net]);
  return (
    <Callout tone="error">
      <p>
        {sentence(error.message)}{' '}
        {overtaken
          ? 'The drawing has changed since you typed this. Once mended, the text replaces it.'
          : 'The drawing stays as it was, and your text is kept.'}
      </p>
      {!presenting && (
        <Button small onClick={() => setTextDraft(undefined)}>
          Go back to the drawing's text
        </Button>
      )}
    </Callout>
  );
}

export default function TextView(): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [{ error, warnings = [] }, setRemarks] = useState<Remarks>({});
  const opened = useDocument((state) => state.opened);
  useEffect(() => connect(parent.current as HTMLElement, setRemarks), [opened]);
  return (
    <>
      <div ref={parent} className="code-page" />
      <div className="code-remarks stack">
        {error && <Refusal error={error} />}
        {warnings.map((warning) => (
          <Callout key={warning} tone="warning">
            {warning}
          </Callout>
        ))}
        <p className="muted">
          Tina's syntax: <code>pl p (2)</code> has two tokens, and <code>tr t p*2 r?1 z?-1 -&gt; q</code>{' '}
          takes two from p, reads r and needs z empty.
        </p>
      </div>
    </>
  );
}
