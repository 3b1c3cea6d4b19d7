/**
 * How another feature shows a set of markings: `showColouredGraph` opens the reachability graph and colours the nodes
 * that are in the set. This file is light, so it may be imported from anywhere in `features`.
 */
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Marking } from '../../../src/internal/model.ts';
import { onBehaviourChange, onNameChange } from '../../store/document.ts';
import { turnTo } from '../../store/interface.ts';
import { useSettings } from './settings.ts';

export interface Colouring {
  /** A sentence that says what the coloured markings are. The explorer adds how many there are. */
  readonly caption: string;
  /** Asked of each node. `parameters` are the values from which the graph starts: the smallest allowed. */
  holds(marking: Marking, parameters: readonly number[]): boolean;
  /** Shown beside the graph, to choose another colouring. */
  readonly choices?: ReactNode;
}

export const useColouring = create<{ readonly colouring?: Colouring }>(() => ({}));

/** The colouring stays until the user drops it, or the net's behaviour or names change. */
export function showColouredGraph(colouring: Colouring): void {
  useColouring.setState({ colouring });
  useSettings.setState({ mode: 'reachability' });
  turnTo('exploring');
}

export function clearColouring(): void {
  useColouring.setState({ colouring: undefined });
}

onBehaviourChange(clearColouring);
onNameChange(clearColouring);
