import { setFlagsFromString } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { serveJobs } from '../internal/worker.ts';

// By default V8 optimises much of HiGHS after its first small programs, which costs a second of CPU and gains nothing.
setFlagsFromString('--wasm-tiering-budget=60000000');

if (parentPort) serveJobs(nodeEndpoint(parentPort));
