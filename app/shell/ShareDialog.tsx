import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { escapeXml, writeNet } from '../../src/internal/formats.ts';
import { InputError, type Net } from '../../src/internal/model.ts';
import { readQuestion, splitRemark, useResults } from '../features/ask/results.ts';
import { packFragment } from '../files/links/link.ts';
import { compiledNet, currentNet } from '../store/document.ts';
import { notifyError } from '../store/messages.ts';
import { Button } from '../ui/Button.tsx';
import { Callout } from '../ui/Callout.tsx';
import { Dialog } from '../ui/Dialog.tsx';

/** Mail and chat programs cut links somewhere past this. */
const LONG_LINK = 8000;

/** The question in the box comes first, so that it is the one that the reader finds filled in. */
function netToShare(): Net {
  const net = currentNet();
  const draft = useResults.getState().draft.trim();
  if (readQuestion(compiledNet(), draft) instanceof InputError) return net;
  const isDraft = (line: string): boolean => splitRemark(line).text === splitRemark(draft).text;
  const questions = net.questions ?? [];
  return {
    ...net,
    questions: [questions.find(isDraft) ?? draft, ...questions.filter((line) => !isDraft(line))],
  };
}

function Copyable({ label, hint, text }: { label: string; hint: string; text: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // A page served over plain HTTP has no `navigator.clipboard`.
      setCopied(document.execCommand('copy'));
    }
  };
  return (
    <section className="copyable">
      <h3>{label}</h3>
      <p className="muted">{hint}</p>
      <input ref={field} className="field" readOnly aria-label={label} value={text} />
      <Button icon={copied ? Check : Copy} disabled={!text} onClick={copy}>
        {copied ? 'Copied' : 'Copy'}
      </Button>
    </section>
  );
}

export default function ShareDialog(): ReactNode {
  const [net] = useState(netToShare);
  const [fragment, setFragment] = useState('');
  useEffect(() => {
    packFragment(writeNet(net, 'pnml').text).then(setFragment, (error) =>
      notifyError('Could not make a link', error),
    );
  }, [net]);
  const page = location.origin + location.pathname;
  const title = escapeXml(net.name || 'Petri net');
  const snippet = `<iframe src="${escapeXml(page)}?embed${fragment}" title="${title}" width="100%" height="560" style="border: 1px solid #ccc"></iframe>`;
  return (
    <Dialog
      title="Share"
      description="The net and its questions are in the link itself. Nothing is uploaded."
    >
      <Copyable
        label="Link"
        hint="Whoever opens it gets a copy, beside their own nets."
        text={fragment && page + fragment}
      />
      <Copyable
        label="Embed"
        hint="For a course page: readers play and ask, but do not edit."
        text={fragment && snippet}
      />
      {fragment.length > LONG_LINK && (
        <Callout tone="warning">
          This link has {fragment.length.toLocaleString('en')} characters, and some programs will cut it. A
          PNML file is safer.
        </Callout>
      )}
      {['localhost', '127.0.0.1', '[::1]'].includes(location.hostname) && (
        <Callout>
          Petriscope is running on your own machine, so this link opens only there. For a class, put the app
          on a web host.
        </Callout>
      )}
    </Dialog>
  );
}
