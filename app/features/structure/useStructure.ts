import { useMemo } from 'react';
import type { Net } from '../../../src/internal/model.ts';
import type { StructuralFinding, Topic } from '../../../src/internal/structure.ts';
import { useJob, type Job } from '../../worker/useJob.ts';

const SECONDS = 20;

/** The findings on one topic. With no net the job is idle. */
export function useStructure(net: Net | undefined, topic: Topic, target?: string): Job<StructuralFinding[]> {
  const input = useMemo(() => net && { net, topics: [topic], target }, [net, topic, target]);
  return useJob('structure', input, { timeout: SECONDS, delay: target === undefined ? 50 : 250 });
}
