import { useMemo } from 'react';
import type { CompiledNet, Net } from '../../src/internal/model.ts';
import { currentNet, useBehaviour, useCompiled } from './document.ts';

/** The open net as the input of a job: the same object until its behaviour or a name changes, however its nodes move. */
export function useSteadyNet(): {
  readonly behaviour: number;
  readonly net: Net;
  readonly compiled: CompiledNet;
} {
  const behaviour = useBehaviour();
  const compiled = useCompiled();
  return useMemo(() => ({ behaviour, compiled, net: currentNet() }), [behaviour, compiled]);
}
