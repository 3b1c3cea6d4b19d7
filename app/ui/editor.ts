/** What the app's text editors share. It brings CodeMirror with it, so import it only from lazy parts. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import type { InputError } from '../../src/internal/model.ts';
import './editor.css';

const fromOutside = Annotation.define<true>();

const look = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', fontSize: '0.93rem', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-gutters': { border: 'none', backgroundColor: 'var(--paper)', color: 'var(--muted)' },
  '.cm-tooltip': {
    overflow: 'hidden',
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    backgroundColor: 'var(--raised)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxHeight: '16rem', fontFamily: 'var(--mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.3rem 0.6rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    backgroundColor: 'var(--accent-soft)',
    color: 'var(--text)',
  },
  '.cm-completionMatchedText': { fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': { color: 'var(--muted)', font: '0.86rem var(--font)' },
  '.cm-lintRange-error': { backgroundColor: 'var(--error-soft)' },
});

/** Numbered lines, with colour on what the pattern matches: a comment if it has a `#`, or else a keyword. */
export function codePage(regexp: RegExp): Extension {
  const syntax = new MatchDecorator({
    regexp,
    decoration: ([text]) => Decoration.mark({ class: text.includes('#') ? 'code-comment' : 'code-keyword' }),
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
  return [lineNumbers(), colours];
}

/** `onType` hears the user's changes, and not those of `setText`. */
export function createEditor(
  parent: HTMLElement,
  label: string,
  onType: (text: string) => void,
  extensions: Extension,
): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      look,
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((change) => change.docChanged && !change.annotation(fromOutside)))
          onType(state.doc.toString());
      }),
    ],
  });
}

/** Replaces only what differs, so that the cursor and the scroll position stay. */
export function setText(editor: EditorView, text: string): void {
  const old = editor.state.doc.toString();
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  editor.dispatch({
    changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
    annotations: fromOutside.of(true),
  });
}

/** Underlines where the error is, or removes the mark. */
export function markError(editor: EditorView, error: InputError | undefined): void {
  const { doc } = editor.state;
  const { line: row, column, length = 1 } = error?.location ?? {};
  const line = doc.line(Math.min(row ?? 1, doc.lines));
  const from = Math.min(line.from + (column ?? 1) - 1, line.to);
  const to = column === undefined ? line.to : Math.min(from + length, line.to);
  const marks =
    error && (row ?? column) ? [{ from, to, severity: 'error' as const, message: error.problem }] : [];
  editor.dispatch(setDiagnostics(editor.state, marks));
}
