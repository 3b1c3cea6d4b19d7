import { replay, type CompiledNet, type Finding } from '../../../src/internal/model.ts';

/** By the text of a marking: how many steps its way home takes. */
export function distancesHome(
  net: CompiledNet,
  listing: NonNullable<Finding['listing']>,
): Map<string, number> {
  const distances = new Map<string, number>();
  for (const { marking, step } of listing) {
    const left = step === undefined ? -1 : distances.get(String(replay(net, marking, [step])));
    distances.set(String(marking), (left ?? 0) + 1);
  }
  return distances;
}
