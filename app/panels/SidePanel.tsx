import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { openTab, useInterface } from '../store/interface.ts';
import { Lazy } from '../ui/Lazy.tsx';
import { AskTab } from './ask/AskTab.tsx';
import { LATER_TABS } from './tabs.ts';

export function SidePanel(): ReactNode {
  const tab = useInterface((state) => state.tab);
  return (
    <Tabs.Root asChild value={tab} onValueChange={openTab}>
      <aside className="side-panel" aria-label="Analysis">
        <Tabs.List className="side-tabs">
          {[{ id: 'ask', title: 'Ask' }, ...LATER_TABS].map(({ id, title }) => (
            <Tabs.Trigger key={id} value={id}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content value="ask" className="side-content">
          <AskTab />
        </Tabs.Content>
        {LATER_TABS.map(({ id, load }) => (
          <Tabs.Content key={id} value={id} className="side-content">
            <Lazy load={load} />
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
