import { useMemo } from 'react';
import type { Net } from '../../src/internal/model.ts';
import { currentNet, useBehaviour } from '../store/document.ts';

/** The open net as the input of a job: the same object until its behaviour changes, however its nodes move. */
export function useSteadyNet(): { readonly behaviour: number; readonly net: Net } {
  const behaviour = useBehaviour();
  return useMemo(() => ({ behaviour, net: currentNet() }), [behaviour]);
}
