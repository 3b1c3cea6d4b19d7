import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Topic } from '../../../src/internal/structure.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { Equation } from './Equation.tsx';
import { FindingCard } from './FindingCard.tsx';
import { useStructure } from './useStructure.ts';

const TOPICS: Record<Topic, { title: string; meaning: string }> = {
  classes: { title: 'Classes', meaning: 'Which kinds of net this is, and where it breaks the others.' },
  vectors: {
    title: 'Any marking',
    meaning: 'What the incidence matrix says, whatever the tokens at the start.',
  },
  equation: {
    title: 'Equation',
    meaning: 'Do some counts of firings add up to a target? If none do, it is not reachable.',
  },
  siphons: {
    title: 'Siphons',
    meaning: 'A siphon that is empty stays empty. A marked trap within it keeps it from that.',
  },
  components: { title: 'Components', meaning: 'The state machines that the net is made of.' },
  handles: { title: 'Handles', meaning: 'In a workflow net, each split should meet a join of its own kind.' },
};

/** Kept while another tab is shown. */
const useTopic = create<{ readonly topic: Topic }>(() => ({ topic: 'classes' }));

function Findings({ topic }: { readonly topic: Topic }): ReactNode {
  const job = useStructure(useSteadyNet().net, topic);
  return (
    <>
      <JobStatus job={job} />
      {job.output?.length === 0 && <p>This is no workflow net. Classes shows why.</p>}
      {job.output?.map((finding) => (
        <FindingCard key={finding.property} finding={finding} />
      ))}
      {job.output?.some(({ answer }) => answer === 'unknown') && (
        <button type="button" className="link" onClick={() => job.restart(0)}>
          Try with no time limit
        </button>
      )}
    </>
  );
}

export default function StructureTab(): ReactNode {
  const { topic } = useTopic();
  if (useSteadyNet().compiled.places.length === 0)
    return <p className="muted">Draw a net, and what its arcs say about it appears here.</p>;
  return (
    <div className="stack">
      <div className="structure-topics">
        <Segmented
          label="Topic"
          options={(Object.keys(TOPICS) as Topic[]).map((value) => ({ value, title: TOPICS[value].title }))}
          value={topic}
          onChange={(value) => useTopic.setState({ topic: value })}
        />
      </div>
      <p className="muted">{TOPICS[topic].meaning}</p>
      {topic === 'equation' ? <Equation /> : <Findings key={topic} topic={topic} />}
    </div>
  );
}
