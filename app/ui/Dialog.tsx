import { X } from 'lucide-react';
import { Dialog as Modal } from 'radix-ui';
import type { ReactNode } from 'react';
import { openDialog } from '../store/interface.ts';
import { Button } from './Button.tsx';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  readonly description: string;
  /** A `bare` one has no visible heading. */
  readonly look?: 'wide' | 'tall' | 'bare';
  readonly children: ReactNode;
}

/** The frame of whichever dialog `openDialog` has opened. */
export function Dialog({ title, description, look, children }: DialogProps): ReactNode {
  return (
    <Modal.Root open onOpenChange={() => openDialog(undefined)}>
      <Modal.Portal>
        <Modal.Overlay className="dialog-shade" />
        <Modal.Content className={`dialog ${look ?? ''}`}>
          <header className={look === 'bare' ? 'visually-hidden' : undefined}>
            <Modal.Title>{title}</Modal.Title>
            <Modal.Description className="muted">{description}</Modal.Description>
          </header>
          <div
            className="dialog-body"
            role="group"
            aria-label={title}
            tabIndex={look === 'wide' ? 0 : undefined}
          >
            {children}
          </div>
          {look !== 'bare' && (
            <Modal.Close asChild>
              <Button look="quiet" className="icon dialog-close" icon={X} aria-label="Close" />
            </Modal.Close>
          )}
        </Modal.Content>
      </Modal.Portal>
    </Modal.Root>
  );
}
