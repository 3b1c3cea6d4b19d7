/** z3's worker in the browser. */
// @ts-expect-error -- the package has types only for its threaded wrapper, which needs special headers
import initZ3 from 'z3-solver/build/z3-built.js';
import wasmUrl from 'z3-solver/build/z3-built.wasm?url';
import { evaluate, type Z3Message, type Z3Module } from './evaluate.ts';

const post = (message: Z3Message): void => self.postMessage(message);
const quiet = (): void => {};

async function serve(): Promise<void> {
  const z3: Z3Module = await initZ3({ locateFile: () => wasmUrl, print: quiet, printErr: quiet });
  self.onmessage = (event: MessageEvent<string>) => post({ output: evaluate(z3, event.data) });
  post({ ready: true });
}

serve().catch(() => post({ failed: true }));
