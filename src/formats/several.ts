/** A file with several nets. They are listed without being read, as any of them may be refused. */
import { InputError } from '../net/input-error.ts';
import type { Reading } from './draft.ts';
import { FreshNames } from './fresh-names.ts';
import { excerpt } from './text.ts';

export interface NetEntry {
  /** Unique in its file. */
  readonly name: string;
  readonly places: number;
  readonly transitions: number;
}

export interface Candidate extends NetEntry {
  /** Chooses it too, where no net has that name. */
  readonly id?: string;
  read(): Reading;
}

const MOST_LISTED = 60;

export function withUniqueNames(nets: readonly Candidate[]): Candidate[] {
  const names = new FreshNames(nets.map(({ name }) => name));
  const seen = new Set<string>();
  return nets.map((net) => {
    const name = seen.has(net.name) ? names.claim(net.name) : net.name;
    seen.add(name);
    return { ...net, name };
  });
}

function listed(nets: readonly NetEntry[]): string {
  const names = nets.slice(0, MOST_LISTED).map(({ name }) => excerpt(name));
  return names.join(', ') + (nets.length > MOST_LISTED ? ` and ${nets.length - MOST_LISTED} more` : '');
}

export function noSuchNet(wanted: string, known: string): InputError {
  return new InputError(`the file has no net named ${excerpt(wanted)}. It holds ${known}`);
}

/** The net of that name, or else the first, with a word on the others. */
export function readChosen(nets: readonly Candidate[], wanted: string | undefined): Reading {
  if (wanted !== undefined) {
    const net = nets.find(({ name }) => name === wanted) ?? nets.find(({ id }) => id === wanted);
    if (!net) throw noSuchNet(wanted, listed(nets));
    return net.read();
  }
  const [first, ...others] = nets;
  if (others.length === 0) return first.read();
  const rest = `The ${others.length === 1 ? 'other is' : 'others are'} ${listed(others)}`;
  try {
    const { net, warnings } = first.read();
    const warning = `The file holds ${nets.length} nets. Only the first, ${excerpt(first.name)}, is read. ${rest}.`;
    return { net, warnings: [warning, ...warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.problem}. That is the first of ${nets.length} nets. ${rest}`,
      error.location,
    );
  }
}
