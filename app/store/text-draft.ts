/** Text with an error cannot become the net. It is kept with the net until it is mended or discarded. */
import { create } from 'zustand';

export interface TextDraft {
  readonly text: string;
  /** The net's text when the typing began, which tells whether the drawing has changed since. */
  readonly from: string;
}

export const useTextDraft = create<{ readonly draft?: TextDraft }>(() => ({}));

export function textDraft(): TextDraft | undefined {
  return useTextDraft.getState().draft;
}

export function setTextDraft(draft: TextDraft | undefined): void {
  const before = textDraft();
  if (draft?.text !== before?.text || draft?.from !== before?.from) useTextDraft.setState({ draft });
}
