/** A link to a net, and a frame for a course page, each ready to copy. */
import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { escapeXml } from '../../../src/internal/formats.ts';
import { grouped, type Net } from '../../../src/internal/model.ts';
import { notifyError } from '../../store/messages.ts';
import type { Practice } from '../../store/practice.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { writeWithPractice } from '../exercise/exercise-file.ts';
import { packFragment } from './link.ts';

/** Mail and chat programs cut links somewhere past this. */
const LONG_LINK = 8000;

function Copyable({ label, hint, text }: { label: string; hint: string; text: string }): ReactNode {
  const [copiedText, setCopiedText] = useState<string>();
  const copied = copiedText === text;
  const field = useRef<HTMLInputElement>(null);
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setCopiedText(text);
    } catch {
      // A page served over plain HTTP has no `navigator.clipboard`.
      if (document.execCommand('copy')) setCopiedText(text);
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

interface LinkFieldsProps {
  readonly net: Net;
  /** Memoise it. */
  readonly practice?: Practice;
  /** Comes before the warnings. */
  readonly children?: ReactNode;
}

export function LinkFields({ net, practice, children }: LinkFieldsProps): ReactNode {
  const [fragment, setFragment] = useState('');
  useEffect(() => {
    let wanted = true;
    packFragment(writeWithPractice(net, practice)).then(
      (packed) => wanted && setFragment(packed),
      (error) => notifyError('Could not make a link', error),
    );
    return () => void (wanted = false);
  }, [net, practice]);
  const page = location.origin + location.pathname;
  const title = escapeXml(net.name || 'Petri net');
  const snippet = `<iframe src="${escapeXml(page)}?embed${fragment}" title="${title}" width="100%" height="560" style="border: 1px solid #ccc"></iframe>`;
  return (
    <>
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
      {children}
      {fragment.length > LONG_LINK && (
        <Callout tone="warning">
          This link has {grouped(fragment.length)} characters, and some programs will cut it. A PNML file is
          safer.
        </Callout>
      )}
      {['localhost', '127.0.0.1', '[::1]'].includes(location.hostname) && (
        <Callout>
          Petriscope is running on your own machine, so this link opens only there. For a class, put the app
          on a web host.
        </Callout>
      )}
    </>
  );
}
