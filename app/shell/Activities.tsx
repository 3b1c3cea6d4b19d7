/** The switch between the page's three arrangements, and the menu of the other views. A phone has it at its foot. */
import { Ellipsis, MessageCircleQuestion, Network, Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import { activityOf, turnTo, useInterface } from '../store/interface.ts';
import { AfterDrawing, type Load } from '../ui/Lazy.tsx';

const ACTIVITIES = [
  { activity: 'drawing', title: 'Drawing', Icon: Shapes },
  { activity: 'asking', title: 'Questions', Icon: MessageCircleQuestion },
  { activity: 'exploring', title: 'Explorer', Icon: Network },
] as const;

const loadMore: Load<{ label: ReactNode }> = () => import('./MoreViews.tsx');

function More(): ReactNode {
  const label = (
    <>
      <Ellipsis aria-hidden />
      More
    </>
  );
  return (
    <AfterDrawing
      load={loadMore}
      props={{ label }}
      fallback={
        <button type="button" inert aria-hidden>
          {label}
        </button>
      }
    />
  );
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
      <More />
    </div>
  );
}
