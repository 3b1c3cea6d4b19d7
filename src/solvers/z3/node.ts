import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { evaluate, type Z3Message, type Z3Worker } from './evaluate.ts';

// As text, so that the worker needs no file of its own, whether this module runs bundled or as TypeScript.
const SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  const evaluate = ${evaluate.toString()};
  require(workerData)({ print() {}, printErr() {} }).then((z3) => {
    parentPort.on('message', (script) => parentPort.postMessage({ output: evaluate(z3, script) }));
    parentPort.postMessage({ ready: true });
  });
`;

export function startWorker(receive: (message: Z3Message) => void): Z3Worker {
  const workerData = createRequire(import.meta.url).resolve('z3-solver/build/z3-built.js');
  const worker = new Worker(SOURCE, { eval: true, workerData, execArgv: [] });
  worker.on('message', receive);
  worker.on('error', () => receive({ failed: true }));
  worker.on('exit', () => receive({ failed: true }));
  return {
    send: (script) => worker.postMessage(script),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}
