import type { Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { InputError } from '../../src/internal/model.ts';
import { createEditor, markError, setText } from './editor.ts';

interface TextEditorProps {
  readonly label: string;
  readonly className: string;
  readonly hidden?: boolean;
  /** The same in every render, as `onType` and `latest` are. */
  readonly extensions: Extension;
  readonly text: string;
  readonly error?: InputError;
  /** The store's text at this moment. `text` may be a keystroke behind the editor. */
  latest(): string;
  onType(text: string): void;
  /** On Mod+Enter. */
  onSubmit?(): void;
}

/** An editor for a text that lives in a store. */
export function TextEditor({
  label,
  extensions,
  text,
  error,
  latest,
  onType,
  onSubmit,
  ...box
}: TextEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const submit = useEffectEvent(() => (onSubmit?.(), Boolean(onSubmit)));
  useEffect(() => {
    const keys = keymap.of([{ key: 'Mod-Enter', run: () => submit(), stopPropagation: true }]);
    const view = createEditor(parent.current as HTMLElement, label, onType, [extensions, keys]);
    editor.current = view;
    return () => view.destroy();
  }, [label, extensions, onType]);
  useEffect(() => {
    setText(editor.current as EditorView, latest().replace(/\r\n?/g, '\n'));
    markError(editor.current as EditorView, error);
  }, [text, error, latest]);
  return <div ref={parent} {...box} />;
}
