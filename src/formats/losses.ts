/** What a format cannot hold. Losing decoration gives a warning; losing behaviour is an error. */
import { InputError } from '../net/input-error.ts';
import type { Net } from '../net/net.ts';

export interface Writing {
  readonly text: string;
  /** Sentences on what the net holds and the file does not. */
  readonly warnings: string[];
}

const FEATURES = {
  positions: (net: Net) => [...net.places, ...net.transitions].some(({ position }) => position),
  'marks of silent transitions': (net: Net) => net.transitions.some(({ silent }) => silent),
  'final markings': (net: Net) => Boolean(net.foreign?.finalMarkings),
  'elements of other tools': (net: Net) =>
    Boolean(net.foreign?.parts?.length) ||
    [...net.places, ...net.transitions, ...net.arcs].some(
      ({ foreign }) => foreign?.elements ?? foreign?.attributes,
    ),
  notes: (net: Net) => Boolean(net.notes?.length),
  questions: (net: Net) => Boolean(net.questions?.length),
  'expected answers': (net: Net) => Boolean(net.expected?.length),
  description: (net: Net) => Boolean(net.description),
  'where conditions': (net: Net) => Boolean(net.where?.length),
  'remarks on what was dropped': (net: Net) => Boolean(net.dropped?.length),
  'inhibitor arcs': (net: Net) => net.arcs.some(({ kind }) => kind === 'inhibitor'),
  capacities: (net: Net) => net.places.some(({ capacity }) => capacity !== undefined),
  parameters: (net: Net) => net.places.some(({ tokens }) => typeof tokens === 'string'),
};

type Feature = keyof typeof FEATURES;

/** What only PNML gives back. */
export const FOREIGN = ['marks of silent transitions', 'final markings', 'elements of other tools'] as const;

/** Those of the features that the net uses, as a phrase. Empty if it uses none. */
export function featuresUsed(net: Net, features: readonly Feature[]): string {
  return new Intl.ListFormat('en-GB').format(features.filter((feature) => FEATURES[feature](net)));
}

export function leftOut(net: Net, format: string, features: readonly Feature[]): string[] {
  const used = featuresUsed(net, features);
  return used ? [`${format} cannot hold the ${used}, which are left out.`] : [];
}

export function requirePlain(net: Net, format: string): void {
  const used = featuresUsed(net, ['inhibitor arcs', 'capacities', 'parameters']);
  if (!used) return;
  throw new InputError(
    `${format} cannot hold ${used}, and the net would behave differently. Write PNML instead`,
  );
}
