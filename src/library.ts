/** The engine for programs. It works in the calling thread, and lets the event loop run every few milliseconds. */
import { METHOD_NAMES, type MethodName } from './evidence/finding.ts';
import type { Verification } from './evidence/verify.ts';
import { readNet as readFile } from './formats/read.ts';
import { WRITE_FORMATS, writeNet as writeFile } from './formats/write.ts';
import type { InputOf, JobName, OutputOf } from './jobs/job.ts';
import { runJob } from './jobs/run-job.ts';
import type { StateCounts } from './jobs/states.job.ts';
import { InputError } from './net/input-error.ts';
import type { Net } from './net/net.ts';
import type { Answer } from './portfolio/answer.ts';
import type { Result } from './portfolio/result.ts';
import { withInitial, withWhere } from './question/parameters.ts';

export interface Limits {
  /** Seconds; 0 for no limit. 60 unless given. */
  readonly timeout?: number;
  /** Megabytes for the large tables. 2048 unless given. */
  readonly memory?: number;
  readonly signal?: AbortSignal;
}

export interface CheckOptions extends Limits {
  readonly method?: MethodName | 'auto';
}

/** A limit was reached first. */
export interface NoResult {
  readonly answer: 'unknown';
  readonly reason: string;
}

/** Reads any supported format, chosen by content. `initial` and `where` are as on the command line. */
export function readNet(
  content: string | Uint8Array,
  { initial, where }: { initial?: string; where?: string } = {},
): { net: Net; warnings: readonly string[] } {
  const { net, warnings } = readFile(content);
  const started = initial === undefined ? net : withInitial(net, initial);
  return { net: where === undefined ? started : withWhere(started, where), warnings };
}

/** Throws where the format would change the net's behaviour, and warns of whatever else it drops. */
export function writeNet(
  net: Net,
  format: 'pnml' | 'tina' | 'lola' | 'apt' | 'dot',
): { text: string; warnings: readonly string[] } {
  if (!Object.hasOwn(WRITE_FORMATS, format)) throw new InputError(`there is no format "${format}"`);
  return writeFile(net, format);
}

/** One result for a question, or one for each of several. Several share their searches and the time limit. */
export function check(net: Net, question: string, options?: CheckOptions): Promise<Result>;
export function check(net: Net, questions: readonly string[], options?: CheckOptions): Promise<Result[]>;
export async function check(
  net: Net,
  asked: string | readonly string[],
  { method = 'auto', timeout, memory, signal }: CheckOptions = {},
): Promise<Result | Result[]> {
  if (method !== 'auto' && !METHOD_NAMES.includes(method))
    throw new InputError(`there is no method "${method}"`);
  const results: Result[] = [];
  const onParts = (answers: readonly Answer[]): void =>
    answers.forEach(({ index, result }) => (results[index] = result));
  await runJob(
    'check',
    { net, questions: [asked].flat(), method: method === 'auto' ? undefined : method },
    { timeout, memory, signal, onParts },
  );
  return typeof asked === 'string' ? results[0] : results;
}

async function perform<Name extends JobName>(
  name: Name,
  input: InputOf<Name>,
  { timeout, memory, signal }: Limits,
): Promise<OutputOf<Name> | NoResult> {
  const ending = await runJob(name, input, { timeout, memory, signal });
  return ending.kind === 'done' ? ending.output : { answer: 'unknown', reason: ending.reason };
}

/** Checks a result again, or a certificate that was parsed from its JSON. */
export async function verify(
  net: Net,
  certificate: { readonly question: string },
  limits: Limits = {},
): Promise<Verification> {
  const outcome = await perform('verify', { net, certificates: JSON.stringify(certificate) }, limits);
  return 'reason' in outcome ? { question: certificate.question, verified: false, ...outcome } : outcome[0];
}

/** Counts the reachable markings. */
export function states(net: Net, limits: Limits = {}): Promise<StateCounts | NoResult> {
  return perform('states', { net }, limits);
}
