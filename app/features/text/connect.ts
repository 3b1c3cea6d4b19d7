/** Keeps an editor and the drawing in step, in both directions. */
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { readTina, writeNet } from '../../../src/internal/formats.ts';
import { InputError, type Net, type NetNode } from '../../../src/internal/model.ts';
import { currentNet, edit, EMPTY_NET, useDocument } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { asShown } from '../../store/net/as-shown.ts';
import { setTextDraft, textDraft, useTextDraft } from '../../store/text-draft.ts';
import { onFinishTyping } from '../../store/typing.ts';
import { codePage, createEditor, markError, setText } from '../../ui/editor.ts';
import { withLooks } from './merge.ts';

const PAUSE_MILLISECONDS = 400;

export interface Remarks {
  readonly error?: InputError;
  readonly warnings?: readonly string[];
}

const PAGE = codePage(/^\s*(?:net|pl|tr)\b|->|^\s*#.*/g);

export function textOf(net: Net): string {
  return writeNet(
    { ...asShown(net), questions: undefined, expected: undefined, description: undefined },
    'tina',
  ).text;
}

/** Returns the function that ends it. */
export function connect(parent: HTMLElement, report: (remarks: Remarks) => void): () => void {
  const earlier = new Map<string, NetNode>();
  const { opened } = useDocument.getState();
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
    const text = editor.state.doc.toString();
    try {
      const { net, warnings } = text.trim() ? readTina(text) : { net: EMPTY_NET, warnings: [] };
      for (const node of [...currentNet().places, ...currentNet().transitions]) earlier.set(node.id, node);
      edit((drawn) => withLooks(net, drawn, earlier));
      agreed = textOf(currentNet());
      setTextDraft(undefined);
      tell({ warnings });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setTextDraft({ text, from: textDraft()?.from ?? agreed });
      tell({ error });
    } finally {
      applying = false;
    }
  };
  const typed = (): void => {
    clearTimeout(pending);
    pending = setTimeout(apply, PAUSE_MILLISECONDS);
  };
  const show = (text: string): void => {
    clearTimeout(pending);
    pending = undefined;
    setText(editor, text);
    tell({});
  };
  /** Text that is not in the net yet stays, whatever happens to the drawing. */
  const follow = (): void => {
    if (textDraft() || pending !== undefined) return;
    const text = textOf(currentNet());
    if (text !== agreed) show((agreed = text));
  };
  const start = (): void => {
    const draft = textDraft();
    agreed = textOf(currentNet());
    show(draft?.text ?? agreed);
    if (!draft) return;
    // Reading it again finds its error.
    typed();
    apply();
  };

  const editor = createEditor(parent, 'The net as text', typed, [PAGE, lock.of(lockNow())]);
  editor.contentDOM.addEventListener('blur', apply);
  start();
  const subscriptions = [
    useDocument.subscribe(({ net }, before) => net !== before.net && !applying && follow()),
    // The user has discarded the draft.
    useTextDraft.subscribe(({ draft }) => !draft && !applying && start()),
    onFinishTyping(apply),
    useInterface.subscribe(() => editor.dispatch({ effects: lock.reconfigure(lockNow()) })),
  ];
  return () => {
    if (useDocument.getState().opened === opened) apply();
    clearTimeout(pending);
    for (const unsubscribe of subscriptions) unsubscribe();
    editor.destroy();
  };
}
