/** Runs jobs in workers, one for each, and keeps their limits from outside: a worker that does not stop is ended. */
import { proxy, wrap, type Endpoint, type Remote } from 'comlink';
import { InputError } from '../net/input-error.ts';
import { CANCELLED, DEFAULT_TIMEOUT, OUT_OF_MEMORY, OUT_OF_TIME } from './job.ts';
import type { Ending, InputOf, JobName, JobOptions, OutputOf, PartOf } from './job.ts';
import type { JobServer, Update } from './serve.ts';

/** A worker that calls `serveJobs`. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
  onFailure(listener: (error: Error) => void): void;
}

export interface Running<Output> {
  readonly ending: Promise<Ending<Output>>;
  tell(message: unknown): void;
}

interface Member {
  readonly thread: Thread;
  readonly server: Remote<JobServer>;
  /** The jobs whose code it has. */
  readonly loaded: Set<JobName>;
  onFailure?: (error: Error) => void;
}

/** Milliseconds that a worker gets to stop by itself. */
const GRACE = { afterCancel: 250, afterDeadline: 1500 };
/** After a long job a worker may hold gigabytes, which only its end gives back for sure. */
const LONG_JOB = 3000;
const MOST_IDLE = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

export class Pool {
  private readonly members = new Set<Member>();
  private idle: Member[] = [];

  constructor(private readonly spawn: () => Thread) {}

  /** Starts a worker and loads the job's code, so that its first use is quick. */
  warm(name: JobName = 'check'): void {
    if (this.idle.length === 0) this.idle.push(this.hire());
    this.idle[0].loaded.add(name);
    // The job itself reports a failure to load.
    this.idle[0].server.preload(name).catch(() => undefined);
  }

  start<Name extends JobName>(
    name: Name,
    input: InputOf<Name>,
    options: JobOptions<PartOf<Name>> = {},
  ): Running<OutputOf<Name>> {
    const { timeout = DEFAULT_TIMEOUT, memory, signal, onParts, onProgress } = options;
    if (signal?.aborted) return { ending: Promise.resolve(CANCELLED), tell: () => undefined };
    const member = this.take(name);
    const began = performance.now();
    let isOver = false;

    const ending = new Promise<Ending<OutputOf<Name>>>((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (isReusable: boolean): void => {
        isOver = true;
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        member.onFailure = undefined;
        if (
          isReusable &&
          this.members.has(member) &&
          this.idle.length < MOST_IDLE &&
          performance.now() - began < LONG_JOB
        )
          this.idle.push(member);
        else this.dismiss(member);
      };
      const endAfter = (milliseconds: number): void => {
        clearTimeout(timer);
        timer = setTimeout(
          () => {
            finish(false);
            resolve(OUT_OF_TIME);
          },
          Math.min(milliseconds, LONGEST_TIMER),
        );
      };
      const cancel = (): void => {
        isOver = true;
        void member.server.cancel();
        endAfter(GRACE.afterCancel);
        resolve(CANCELLED);
      };
      const fail = (error: Error): void => {
        finish(false);
        if (/out.of.memory|memory limit/i.test(error.message)) resolve(OUT_OF_MEMORY);
        else reject(error);
      };
      const listener = ({ parts, progress }: Update): void => {
        if (parts && !isOver) onParts?.(parts as PartOf<Name>[]);
        if (progress && !isOver) onProgress?.(progress);
      };

      if (timeout > 0) endAfter(timeout * 1000 + GRACE.afterDeadline);
      signal?.addEventListener('abort', cancel);
      member.onFailure = fail;
      member.server.run(name, input, { timeout, memory }, proxy(listener)).then((reply) => {
        finish(true);
        if (reply.kind === 'bad-input') reject(new InputError(reply.problem, reply.location));
        else resolve(reply as Ending<OutputOf<Name>>);
      }, fail);
    });
    return { ending, tell: (message) => void (isOver || member.server.tell(message)) };
  }

  /** Ends every worker. */
  dispose(): void {
    for (const member of this.members) {
      member.onFailure?.(new Error('The engine was shut down.'));
      this.dismiss(member);
    }
  }

  /** Loading a job's code takes longer than most answers, so a worker that has it goes first. */
  private take(name: JobName): Member {
    const member = this.idle.findLast(({ loaded }) => loaded.has(name)) ?? this.idle.at(-1) ?? this.hire();
    this.idle = this.idle.filter((other) => other !== member);
    member.loaded.add(name);
    return member;
  }

  private hire(): Member {
    const thread = this.spawn();
    const member: Member = { thread, server: wrap<JobServer>(thread.endpoint), loaded: new Set() };
    thread.onFailure((error) => (member.onFailure ? member.onFailure(error) : this.dismiss(member)));
    this.members.add(member);
    return member;
  }

  private dismiss(member: Member): void {
    if (this.members.delete(member)) member.thread.terminate();
    this.idle = this.idle.filter((other) => other !== member);
  }
}
