/** The switch between the page's three arrangements, and the menu of the other views. A phone has it at its foot. */
import { Ellipsis, MessageCircleQuestion, Network, Shapes } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { featureViews } from '../features/registry.ts';
import { useNet } from '../store/document.ts';
import { activityOf, EXPLORER, openView, turnTo, useInterface } from '../store/interface.ts';

const ACTIVITIES = [
  { activity: 'drawing', title: 'Drawing', Icon: Shapes },
  { activity: 'asking', title: 'Questions', Icon: MessageCircleQuestion },
  { activity: 'exploring', title: 'Explorer', Icon: Network },
] as const;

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

export function Activities(): ReactNode {
  const current = useInterface(activityOf);
  return (
    <div className="activities segmented" role="group" aria-label="Views">
      {ACTIVITIES.map(({ activity, title, Icon }) => (
        <button
          key={activity}
          type="button"
          aria-pressed={activity === current}
          onClick={() => turnTo(activity)}
        >
          <Icon aria-hidden />
          {title}
        </button>
      ))}
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger>
          <Ellipsis aria-hidden />
          More
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={8} collisionPadding={8}>
            <OtherViews />
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
    </div>
  );
}
