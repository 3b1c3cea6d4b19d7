import { FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { openFile } from '../files/opening.ts';

/** Opens a file that is dropped anywhere on the page. */
export function FileDrop(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Before a text editor on the page can take the file for text.
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) void openFile(file);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    over && (
      <div className="file-drop">
        <FolderOpen aria-hidden />
        <strong>Drop to open</strong>
        <span className="muted">PNML, TAPAAL, Tina, LoLA, GreatSPN, Snoopy and more</span>
      </div>
    )
  );
}
