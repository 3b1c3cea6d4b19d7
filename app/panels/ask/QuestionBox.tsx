import { acceptCompletion, autocompletion, closeCompletion, startCompletion } from '@codemirror/autocomplete';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import type { InputError } from '../../../src/internal/model.ts';
import { compiledNet } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { ask, setQuestion, useResults } from '../../store/results.ts';
import { createEditor, markError, setText } from '../../ui/editor.ts';
import { complete } from './completion.ts';

function submit(editor: EditorView): boolean {
  closeCompletion(editor);
  ask(editor.state.doc.toString());
  // The arrow keys then step through the answer.
  if (useInterface.getState().presenting) editor.contentDOM.blur();
  return true;
}

const behaviour = [
  keymap.of([
    { key: 'Enter', run: submit },
    { key: 'Mod-Enter', run: submit },
    { key: 'Tab', run: acceptCompletion },
  ]),
  autocompletion({ override: [(context) => complete(compiledNet(), context)], icons: false }),
  placeholder('Such as: deadlock, or reach p >= 2'),
  EditorView.lineWrapping,
  // An empty box offers all the questions.
  EditorView.domEventHandlers({
    click: (_, editor) => editor.state.doc.length === 0 && startCompletion(editor),
  }),
];

export default function QuestionBox({ error }: { readonly error?: InputError }): ReactNode {
  const draft = useResults((state) => state.draft);
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);

  useEffect(() => {
    const view = createEditor(parent.current as HTMLElement, 'Question', setQuestion, behaviour);
    editor.current = view;
    return () => view.destroy();
  }, []);

  useEffect(() => {
    if (!editor.current) return;
    // Not `draft`, which may be a keystroke behind the editor.
    setText(editor.current, useResults.getState().draft);
    markError(editor.current, error);
  }, [draft, error]);

  return <div ref={parent} className={`question-box ${error ? 'wrong' : ''}`} />;
}
