/** The menu of the views that apply to the net, but for the explorer. */
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { featureViews } from '../features/registry.ts';
import { useNet } from '../store/document.ts';
import { EXPLORER, openView } from '../store/interface.ts';

function OtherViews(): ReactNode {
  const net = useNet();
  return featureViews
    .filter((view) => view.id !== EXPLORER && (view.applies?.(net) ?? true))
    .map(({ id, title, summary, icon: Icon }) => (
      <DropdownMenu.Item
        key={id}
        className="menu-item view-item"
        aria-label={title}
        aria-description={summary}
        onSelect={() => openView(id)}
      >
        <Icon aria-hidden />
        <span>
          {title}
          <small>{summary}</small>
        </span>
      </DropdownMenu.Item>
    ));
}

export default function MoreViews({ label }: { readonly label: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger>{label}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={8} collisionPadding={8}>
          <OtherViews />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
