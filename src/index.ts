/** The public API. Everything exported here is a promise: see docs/library.md. */
export type { MethodName } from './evidence/finding.ts';
export type { Verification } from './evidence/verify.ts';
export type { StateCounts } from './jobs/states.job.ts';
export { check, readNet, states, verify, writeNet } from './library.ts';
export type { CheckOptions, Limits, NoResult } from './library.ts';
export { InputError } from './net/input-error.ts';
export type { Arc, Net, Note, Place, Point, Transition } from './net/net.ts';
export type { Run } from './net/run.ts';
export type { Evidence, Result } from './portfolio/result.ts';
