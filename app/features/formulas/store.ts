/** The text on the page for formulas and automata. It is kept in the browser, apart from the nets. */
import { create } from 'zustand';
import { openView } from '../../store/interface.ts';

/** The number is the version of what is stored: the text as it stands. */
const KEY = 'petriscope-formula-1';

function stored(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined until the user has written or chosen something. */
export const useFormula = create<{ readonly text?: string }>(() => ({ text: stored() }));

export function setFormula(text: string): void {
  useFormula.setState({ text });
  try {
    localStorage.setItem(KEY, text);
  } catch {
    // With storage blocked or full, the text lasts as long as the page.
  }
}

export function isFormulaFile({ name }: File): boolean {
  return /\.(mtc|automaton)$/i.test(name);
}

/** Throws an `InputError` for a file that is too large or is not text. */
export async function openFormulaFile(file: File): Promise<void> {
  const { decodeText, requireFileSize } = await import('../../../src/internal/formats.ts');
  requireFileSize(file.size);
  setFormula(decodeText(new Uint8Array(await file.arrayBuffer())));
  openView('formulas');
}
