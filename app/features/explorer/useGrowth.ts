/** The steps of a construction as the worker streams them, and how many of them are on show. */
import { useEffect, useMemo, useRef, useState } from 'react';
import type { Construction, Edge, Grown, Step, TreeNode } from '../../../src/internal/karp-miller.ts';
import { currentNet, useBehaviour } from '../../store/document.ts';
import { useJob, type Job } from '../../worker/useJob.ts';

/** Worked out before the user asks for them. */
const FIRST_STEPS = 1000;
/** At first, a construction of up to `whole` steps is shown whole, and a longer one as far as `part`. */
const OPENING = { whole: 30, part: 12 };
/** A reachability graph has no ω to wait for, and shows its components only when whole. */
const WHOLE_GRAPH = 150;

/** Every node holds a count for every place, so a wide net gets fewer. */
function mostSteps(places: number): number {
  return Math.min(250_000, Math.ceil(20_000_000 / Math.max(1, places)));
}

/** Where the user had stepped to, for coming back from a question. */
let left: { readonly key: string; readonly position: number } | undefined;

export interface Growth {
  readonly job: Job<Grown>;
  /** Those on show. */
  readonly nodes: readonly TreeNode[];
  readonly edges: readonly Edge[];
  readonly position: number;
  readonly lastStep: Step | undefined;
  readonly atEnd: boolean;
  /** The user asked for all the steps. */
  readonly finished: boolean;
  /** Once all steps are on show. */
  readonly outcome: Grown | undefined;
  seek(position: number): void;
}

/** `eager` opens with all that is worked out unasked, if that is the whole, and else with a good part of it. */
export function useGrowth(construction: Construction, eager: boolean): Growth {
  const [input, setInput] = useState(() => {
    const net = currentNet();
    return { ...construction, net, limit: Math.min(FIRST_STEPS, mostSteps(net.places.length)), skip: 0 };
  });
  const key = `${useBehaviour()} ${construction.kind} ${construction.order} ${construction.duplicates}`;
  const [wanted, setWanted] = useState(!eager && left?.key === key ? left.position : undefined);
  const steps = useRef<Step[]>([]);
  const [received, setReceived] = useState(0);
  const refresh = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(refresh.current), []);

  const job = useJob('karp-miller', input, {
    timeout: 0,
    onParts(parts) {
      const isFirst = steps.current.length === 0;
      for (const step of parts) steps.current.push(step);
      if (isFirst) setReceived(steps.current.length);
      // The larger the tree, the longer its layout takes, and the more seldom it is done.
      refresh.current ??= setTimeout(
        () => {
          refresh.current = undefined;
          setReceived(steps.current.length);
        },
        30 + steps.current.length / 300,
      );
    },
  });

  const running = job.status === 'running';
  const known = running ? received : steps.current.length;
  const whole = eager ? FIRST_STEPS - 1 : construction.kind === 'reachability' ? WHOLE_GRAPH : OPENING.whole;
  const opening = known <= whole && !running ? known : eager ? OPENING.whole : OPENING.part;
  const position = Math.min(known, wanted ?? opening);
  useEffect(() => {
    if (wanted !== undefined && position > 0) left = { key, position: Math.min(position, FIRST_STEPS) };
  }, [key, wanted, position]);
  const most = mostSteps(input.net.places.length);
  const hasMore = job.output?.complete === false && input.limit < most;
  if (hasMore && (wanted ?? 0) > known) setInput({ ...input, limit: most, skip: known });

  const shown = useMemo(() => {
    const [nodes, edges]: [TreeNode[], Edge[]] = [[], []];
    for (const step of steps.current.slice(0, position)) {
      if ('marking' in step) nodes.push(step);
      else edges.push(step);
    }
    return { nodes, edges, lastStep: steps.current[position - 1] };
  }, [position]);
  const atEnd = !running && !hasMore && position === known;
  return {
    ...shown,
    job,
    position,
    atEnd,
    finished: wanted === Infinity,
    outcome: atEnd ? job.output : undefined,
    seek: setWanted,
  };
}
