import { listedQuestions, spell, type CompiledNet, type Net } from '../../../src/internal/model.ts';

/** For the backward algorithm: a question of the net's own that only sets lower limits, or else two tokens on the last place. */
export function firstTarget(net: Net, compiled: CompiledNet): string {
  const own = listedQuestions(net).find(
    ({ text }) =>
      /^cover\b/.test(text) || (/^reach\b.*>/.test(text) && !/<|[^>]=|\b(not|deadlock)\b/.test(text)),
  );
  return own?.text ?? `cover {${spell(compiled.places, compiled.places.length - 1)}: 2}`;
}
