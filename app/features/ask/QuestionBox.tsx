import { acceptCompletion, autocompletion, closeCompletion, startCompletion } from '@codemirror/autocomplete';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import type { ReactNode } from 'react';
import type { InputError } from '../../../src/internal/model.ts';
import { compiledNet } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { TextEditor } from '../../ui/TextEditor.tsx';
import { complete } from './completion.ts';
import { ask, setQuestion, useResults } from './results.ts';

function submit(editor: EditorView): boolean {
  closeCompletion(editor);
  ask(editor.state.doc.toString());
  // The arrow keys then step through the answer.
  if (useInterface.getState().presenting) editor.contentDOM.blur();
  return true;
}

const latest = (): string => useResults.getState().draft;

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
  const box = { text: useResults(latest), error, className: `question-box ${error ? 'wrong' : ''}` };
  return <TextEditor label="Question" extensions={behaviour} latest={latest} onType={setQuestion} {...box} />;
}
