/** The net in Tina's syntax, in step with the drawing in both directions. */
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { Decoration, lineNumbers, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { readTina, writeNet } from '../../../src/internal/formats.ts';
import { InputError, type Net, type NetNode } from '../../../src/internal/model.ts';
import { asShown } from '../../editing/as-shown.ts';
import { currentNet, edit, EMPTY_NET, useDocument } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { Callout } from '../../ui/Callout.tsx';
import { createEditor, markError, setText } from '../../ui/editor.ts';
import { sentence } from '../../ui/wording.ts';
import { withLooks } from './merge.ts';
import './text.css';

const PAUSE_MILLISECONDS = 400;

interface Remarks {
  readonly error?: InputError;
  readonly warnings?: readonly string[];
}

const syntax = new MatchDecorator({
  regexp: /^\s*(?:net|pl|tr)\b|->|^\s*#.*/g,
  decoration: ([text]) => Decoration.mark({ class: text.includes('#') ? 'tina-comment' : 'tina-keyword' }),
});
const colours = ViewPlugin.define(
  (view) => ({
    marks: syntax.createDeco(view),
    update(update: ViewUpdate): void {
      this.marks = syntax.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

function textOf(net: Net): string {
  return writeNet({ ...asShown(net), questions: undefined }, 'tina').text;
}

/** Returns the function that ends it. */
function connect(parent: HTMLElement, report: (remarks: Remarks) => void): () => void {
  const earlier = new Map<string, NetNode>();
  const lock = new Compartment();
  const lockNow = (): Extension => EditorState.readOnly.of(useInterface.getState().presenting);
  /** What the editor's text amounts to. While the net gives the same, the user's own spelling stays. */
  let agreed = '';
  let applying = false;
  let pending: ReturnType<typeof setTimeout> | undefined;

  const tell = (remarks: Remarks): void => {
    markError(editor, remarks.error);
    report(remarks);
  };
  const apply = (): void => {
    if (pending === undefined) return;
    clearTimeout(pending);
    pending = undefined;
    applying = true;
    try {
      const text = editor.state.doc.toString();
      const { net, warnings } = text.trim() ? readTina(text) : { net: EMPTY_NET, warnings: [] };
      for (const node of [...currentNet().places, ...currentNet().transitions]) earlier.set(node.id, node);
      edit((drawn) => withLooks(net, drawn, earlier));
      agreed = textOf(currentNet());
      tell({ warnings });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell({ error });
    } finally {
      applying = false;
    }
  };
  const typed = (): void => {
    clearTimeout(pending);
    pending = setTimeout(apply, PAUSE_MILLISECONDS);
  };
  const follow = (): void => {
    const text = textOf(currentNet());
    if (text === agreed) return;
    clearTimeout(pending);
    pending = undefined;
    setText(editor, (agreed = text));
    tell({});
  };

  const editor = createEditor(parent, 'The net as text', typed, [lineNumbers(), colours, lock.of(lockNow())]);
  editor.contentDOM.addEventListener('blur', apply);
  follow();
  const subscriptions = [
    useDocument.subscribe(({ net, opened }, before) => {
      if (opened !== before.opened) earlier.clear();
      if (net !== before.net && !applying) follow();
    }),
    useInterface.subscribe(() => editor.dispatch({ effects: lock.reconfigure(lockNow()) })),
  ];
  return () => {
    apply();
    for (const unsubscribe of subscriptions) unsubscribe();
    editor.destroy();
  };
}

export default function TextView(): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [{ error, warnings = [] }, setRemarks] = useState<Remarks>({});
  useEffect(() => connect(parent.current as HTMLElement, setRemarks), []);
  return (
    <>
      <div ref={parent} className="tina-text" />
      <div className="tina-remarks stack">
        {error && <Callout tone="error">{sentence(error.message)} The drawing stays as it was.</Callout>}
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
