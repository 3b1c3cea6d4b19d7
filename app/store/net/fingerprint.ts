import type { Net } from '../../../src/internal/model.ts';

/**
 * The same text for nets that behave the same with their nodes in the same order, whatever their names and looks.
 * It is stored with practice, so it must never change. It is the 64-bit FNV-1a hash of a list of the net's parts.
 */
export function fingerprint({ places, transitions, arcs, where = [] }: Net): string {
  const indices = new Map([...places, ...transitions].map(({ id }, index) => [id, index]));
  const parts = [
    places.map(({ tokens, capacity }) => [tokens, capacity ?? null]),
    transitions.length,
    arcs
      .map((arc) => `${arc.kind} ${indices.get(arc.place)} ${indices.get(arc.transition)} ${arc.weight}`)
      .sort(),
    where,
  ];
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(parts)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}
