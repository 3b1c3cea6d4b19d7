/** The open net and its history. Every change goes through `edit`, so the net is always one that compiles. */
import { create } from 'zustand';
import { prepareNet, type CompiledNet, type Net } from '../../src/internal/model.ts';
import { sameBehaviour, sameData, sameLabels } from '../editing/compare.ts';

const UNDO_DEPTH = 500;

interface Version {
  readonly net: Net;
  /** The same object until behaviour or a label changes. */
  readonly compiled: CompiledNet;
  /** Changes only when behaviour does, not on a move or a rename. Undo brings the old number back. */
  readonly behaviour: number;
}

export interface DocumentState extends Version {
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** Counts the calls of `open`. */
  readonly opened: number;
  /** Set during the token game, in which undo and redo leave the net alone. */
  readonly historyLocked: boolean;
}

export const EMPTY_NET: Net = { places: [], transitions: [], arcs: [] };

let lastBehaviour = 0;

export const useDocument = create<DocumentState>(() => ({
  net: EMPTY_NET,
  compiled: prepareNet(EMPTY_NET),
  behaviour: lastBehaviour,
  past: [],
  future: [],
  opened: 0,
  historyLocked: false,
}));

export function currentNet(): Net {
  return useDocument.getState().net;
}

export function compiledNet(): CompiledNet {
  return useDocument.getState().compiled;
}

export function useNet(): Net {
  return useDocument((state) => state.net);
}

export function useCompiled(): CompiledNet {
  return useDocument((state) => state.compiled);
}

export function useBehaviour(): number {
  return useDocument((state) => state.behaviour);
}

function currentVersion(): Version {
  const { net, compiled, behaviour } = useDocument.getState();
  return { net, compiled, behaviour };
}

function versionAfter(before: Version, net: Net): Version {
  if (!sameBehaviour(before.net, net)) return { net, compiled: prepareNet(net), behaviour: ++lastBehaviour };
  return { ...before, net, compiled: sameLabels(before.net, net) ? before.compiled : prepareNet(net) };
}

/** Starts a new history. Throws an `InputError`, and keeps the open net, if this one is not valid. */
export function open(net: Net): void {
  const compiled = prepareNet(net);
  const opened = useDocument.getState().opened + 1;
  useDocument.setState({ net, compiled, behaviour: ++lastBehaviour, past: [], future: [], opened });
}

/**
 * One undo step, or none if nothing changed; returns which.
 * Throws an `InputError`, and changes nothing, if the result is not a valid net.
 */
export function edit(change: (net: Net) => Net): boolean {
  const before = currentVersion();
  const net = change(before.net);
  if (sameData(net, before.net)) return false;
  const past = [...useDocument.getState().past.slice(1 - UNDO_DEPTH), before];
  useDocument.setState({ ...versionAfter(before, net), past, future: [] });
  return true;
}

/** A change that is no step of the user's: positions for nodes that came with none, or the list of questions. */
export function amend(change: (net: Net) => Net): void {
  const before = currentVersion();
  const net = change(before.net);
  if (!sameData(net, before.net)) useDocument.setState(versionAfter(before, net));
}

/** Questions are not part of the drawing, so going through its history keeps them. */
function restored(version: Version): Version {
  const { questions } = currentNet();
  return questions === version.net.questions ? version : { ...version, net: { ...version.net, questions } };
}

export function undo(): void {
  const { past, future, historyLocked } = useDocument.getState();
  const version = past.at(-1);
  if (!version || historyLocked) return;
  useDocument.setState({
    ...restored(version),
    past: past.slice(0, -1),
    future: [...future, currentVersion()],
  });
}

export function redo(): void {
  const { past, future, historyLocked } = useDocument.getState();
  const version = future.at(-1);
  if (!version || historyLocked) return;
  useDocument.setState({
    ...restored(version),
    past: [...past, currentVersion()],
    future: future.slice(0, -1),
  });
}

/** Takes the last edit back for good, so that a longer version of it can replace it: 1, then 12. */
export function retract(): void {
  const { past } = useDocument.getState();
  const version = past.at(-1);
  if (version) useDocument.setState({ ...restored(version), past: past.slice(0, -1) });
}

/** For what is tied to one behaviour of the net, and must go with it. */
export function onBehaviourChange(listener: () => void): () => void {
  return useDocument.subscribe((state, before) => {
    if (state.behaviour !== before.behaviour) listener();
  });
}
