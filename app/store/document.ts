/** The open net and its history. Every change goes through `edit`, so the net compiles and its names mislead no one. */
import { create } from 'zustand';
import {
  expectationsOf,
  listedQuestions,
  prepareNet,
  type CompiledNet,
  type Net,
  type Renaming,
} from '../../src/internal/model.ts';
import { sameBehaviour, sameData, sameNames } from './net/compare.ts';
import {
  chained,
  movesForClashes,
  movesInPlace,
  NO_MOVES,
  renamingBetween,
  respellAll,
  reversed,
  withIds,
  type Moves,
} from './net/naming.ts';

const UNDO_DEPTH = 500;

interface Version {
  readonly net: Net;
  /** The same object until behaviour or a name changes. */
  readonly compiled: CompiledNet;
  /** Changes only when behaviour does, not on a move or a rename. Undo brings the old number back. */
  readonly behaviour: number;
  /** The ids that changed on the way from the version before, or from the file. */
  readonly moves: Moves;
}

/** A step between two versions in which a name may not mean the same. */
export interface NameChange extends Renaming {
  readonly moves: Moves;
}

export interface DocumentState extends Version {
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** The latest. See `onNameChange`. */
  readonly nameChange?: NameChange;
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
  moves: NO_MOVES,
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
  const { net, compiled, behaviour, moves } = useDocument.getState();
  return { net, compiled, behaviour, moves };
}

type Step = Version & Pick<DocumentState, 'nameChange'>;

/** `questions` are those of `source`, line by line, perhaps in other names. Each keeps its expected answer. */
function withQuestions(net: Net, questions: Net['questions'], source = net): Net {
  if (questions === net.questions && source.expected === net.expected) return net;
  const expected = expectationsOf(
    listedQuestions(source).map((listed, index) => ({ ...listed, line: questions?.[index] ?? listed.line })),
  );
  return expected || net.expected ? { ...net, questions, expected } : { ...net, questions };
}

/** Frees the ids that would mislead, and rewrites the questions so that each asks what it asked. */
function stepTo(before: Version, edited: Net): Step {
  const isSame = sameBehaviour(before.net, edited);
  if (sameNames(before.net, edited)) {
    if (isSame) return { ...before, net: edited, moves: NO_MOVES };
    return { net: edited, compiled: prepareNet(edited), behaviour: ++lastBehaviour, moves: NO_MOVES };
  }
  const freed = movesForClashes(edited);
  const net = withIds(edited, freed);
  const compiled = prepareNet(net);
  const moves = chained(movesInPlace(before.net, edited), freed);
  const nameChange = { ...renamingBetween(before.compiled, compiled, moves), moves };
  return {
    net: withQuestions(net, respellAll(nameChange, net.questions)),
    compiled,
    behaviour: isSame ? before.behaviour : ++lastBehaviour,
    moves,
    nameChange,
  };
}

/** Starts a new history. Throws an `InputError`, and keeps the open net, if this one is not valid. */
export function open(stored: Net): void {
  let [net, compiled] = [stored, prepareNet(stored)];
  const moves = movesForClashes(stored);
  if (moves.size > 0) {
    const asStored = compiled;
    net = withIds(stored, moves);
    compiled = prepareNet(net);
    net = withQuestions(net, respellAll(renamingBetween(asStored, compiled, moves), net.questions));
  }
  const opened = useDocument.getState().opened + 1;
  useDocument.setState({ net, compiled, behaviour: ++lastBehaviour, moves, past: [], future: [], opened });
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
  useDocument.setState({ ...stepTo(before, net), past, future: [] });
  return true;
}

/** A change that is no step of the user's: positions for nodes that came with none, or the list of questions. */
export function amend(change: (net: Net) => Net): void {
  const before = currentVersion();
  const net = change(before.net);
  if (!sameData(net, before.net)) useDocument.setState({ ...stepTo(before, net), moves: before.moves });
}

/** The description and the questions are not part of the drawing, so its history keeps them, in that version's names. */
function restored(stored: Version, moves: Moves): Step {
  const { net, compiled } = currentVersion();
  const { description } = net;
  const version =
    description === stored.net.description ? stored : { ...stored, net: { ...stored.net, description } };
  if (moves.size === 0 && sameNames(net, version.net))
    return { ...version, net: withQuestions(version.net, net.questions, net) };
  const nameChange = { ...renamingBetween(compiled, version.compiled, moves), moves };
  // A question that the version had gets its own spelling back.
  const own = version.net.questions ?? [];
  const forth = respellAll(renamingBetween(version.compiled, compiled, reversed(moves)), own) ?? [];
  const spellings = new Map(forth.map((line, index) => [line, own[index]]));
  const back = respellAll(nameChange, net.questions) ?? [];
  const questions = net.questions?.map((line, index) => spellings.get(line) ?? back[index]);
  const kept = sameData(forth, net.questions) ? version.net.questions : questions;
  return { ...version, net: withQuestions(version.net, kept, net), nameChange };
}

export function undo(): void {
  const { past, future, historyLocked, moves } = useDocument.getState();
  const version = past.at(-1);
  if (!version || historyLocked) return;
  useDocument.setState({
    ...restored(version, reversed(moves)),
    past: past.slice(0, -1),
    future: [...future, currentVersion()],
  });
}

export function redo(): void {
  const { past, future, historyLocked } = useDocument.getState();
  const version = future.at(-1);
  if (!version || historyLocked) return;
  useDocument.setState({
    ...restored(version, version.moves),
    past: [...past, currentVersion()],
    future: future.slice(0, -1),
  });
}

/** Takes the last edit back for good, so that a longer version of it can replace it: 1, then 12. */
export function retract(): void {
  const { past, moves } = useDocument.getState();
  const version = past.at(-1);
  if (version) useDocument.setState({ ...restored(version, reversed(moves)), past: past.slice(0, -1) });
}

/** For whatever holds names or ids outside the net, and must follow a rename, or go. */
export function onNameChange(listener: (change: NameChange) => void): () => void {
  // A listener that ran earlier may have amended the net, so `before` can be newer than the change.
  let latest = useDocument.getState().nameChange;
  return useDocument.subscribe(() => {
    const { nameChange } = useDocument.getState();
    if (nameChange && nameChange !== latest) listener((latest = nameChange));
  });
}

/** For what is tied to one behaviour of the net, and must go with it. */
export function onBehaviourChange(listener: () => void): () => void {
  return useDocument.subscribe((state, before) => {
    if (state.behaviour !== before.behaviour) listener();
  });
}
