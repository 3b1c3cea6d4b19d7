import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { AskTab } from '../features/ask/AskTab.tsx';
import { featureTabs } from '../features/registry.ts';
import { openTab, useInterface } from '../store/interface.ts';
import { Lazy } from '../ui/Lazy.tsx';

export function SidePanel(): ReactNode {
  const tab = useInterface((state) => state.tab);
  return (
    <Tabs.Root asChild value={tab} onValueChange={openTab}>
      <aside className="side-panel" aria-label="Analysis">
        <Tabs.List className="side-tabs">
          {[{ id: 'ask', title: 'Ask' }, ...featureTabs].map(({ id, title }) => (
            <Tabs.Trigger key={id} value={id}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content value="ask" className="side-content">
          <AskTab />
        </Tabs.Content>
        {featureTabs.map(({ id, load }) => (
          <Tabs.Content key={id} value={id} className="side-content">
            <Lazy load={load} />
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
