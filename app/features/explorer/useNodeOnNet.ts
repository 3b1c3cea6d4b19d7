/** The selected node on the net. One with a new ω first plays the loop that gave it. */
import { useEffect, useMemo, useState } from 'react';
import type { TreeNode } from '../../../src/internal/karp-miller.ts';
import type { CompiledNet } from '../../../src/internal/model.ts';
import { launch } from '../../game/flight.ts';
import { useGame } from '../../game/state.ts';
import { scenesOf, type Scene } from './acceleration.ts';
import { nodeOverlay, useShownOnNet } from './overlay.ts';

interface Film {
  readonly node: number | undefined;
  readonly scenes: readonly Scene[];
}

/** Gives the scene that is playing, if any. */
export function useNodeOnNet(
  net: CompiledNet,
  nodes: readonly TreeNode[],
  node: number | undefined,
  playsUnasked: boolean,
): { scene: Scene | undefined; replay(): void } {
  const filmOf = (plays: boolean): Film => ({
    node,
    scenes: plays && node !== undefined ? scenesOf(net, nodes, node) : [],
  });
  const [film, setFilm] = useState<Film>({ node: undefined, scenes: [] });
  if (film.node !== node)
    setFilm(filmOf(playsUnasked && !matchMedia('(prefers-reduced-motion: reduce)').matches));
  const scene = film.node === node ? film.scenes.at(0) : undefined;

  useEffect(() => {
    if (!scene) return undefined;
    if (scene.firing !== undefined)
      launch({ transition: scene.firing, backwards: false }, scene.milliseconds);
    const timer = setTimeout(() => {
      // A new marking on the net would end a token game that the user has begun meanwhile.
      if (!useGame.getState().game) setFilm((shown) => ({ ...shown, scenes: shown.scenes.slice(1) }));
    }, scene.milliseconds);
    return () => {
      clearTimeout(timer);
      if (scene.firing !== undefined) launch();
    };
  }, [scene]);

  useShownOnNet(
    useMemo(
      () =>
        node === undefined
          ? undefined
          : { ...nodeOverlay(net, nodes, node), ...(scene && { marking: scene.marking }) },
      [net, nodes, node, scene],
    ),
  );
  const isPlayingGame = useGame(({ game }) => game !== undefined);
  return { scene: isPlayingGame ? undefined : scene, replay: () => setFilm(filmOf(true)) };
}
