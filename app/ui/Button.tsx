import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { showKeys } from './keys.ts';

interface ButtonProps extends ComponentProps<'button'> {
  readonly look?: 'primary' | 'plain' | 'quiet';
  readonly small?: boolean;
  readonly icon?: LucideIcon;
}

/** Give `aria-pressed` to one that toggles. */
export function Button({ look, small, icon: Icon, className, children, ...rest }: ButtonProps): ReactNode {
  const classes = ['button', look, small && 'small', className].filter(Boolean).join(' ');
  return (
    <button type="button" className={classes} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Shown in the tooltip: `Mod+Z`. */
  readonly keys?: string;
  readonly side?: 'top' | 'right' | 'bottom' | 'left';
}

export function IconButton({ label, keys, side, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>
        <Button look="quiet" aria-label={label} className={`icon ${className}`} {...rest} />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={6}>
          {label}
          {keys && <kbd>{showKeys(keys)}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
