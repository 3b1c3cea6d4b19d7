/** The worker's side of the engine: it runs one job at a time. */
import { expose, releaseProxy, type Endpoint, type Remote } from 'comlink';
import { InputError, type Location } from '../net/input-error.ts';
import type { Progress } from '../portfolio/answer.ts';
import type { Ending, JobName } from './job.ts';
import { preloadJob, runJob } from './run-job.ts';

export interface Update {
  readonly progress?: Progress;
  readonly parts?: readonly unknown[];
}

/** An error loses its class on the way to another thread, so bad input travels as data. */
export type Reply =
  Ending<unknown> | { readonly kind: 'bad-input'; readonly problem: string; readonly location: Location };

export interface JobServer {
  preload(name: JobName): Promise<void>;
  run(
    name: JobName,
    input: unknown,
    limits: { timeout?: number; memory?: number },
    listener: (update: Update) => void,
  ): Promise<Reply>;
  tell(message: unknown): void;
  cancel(): void;
}

export function serveJobs(endpoint: Endpoint): void {
  let controller = new AbortController();
  let messages: unknown[] = [];
  const server: JobServer = {
    preload: preloadJob,
    async run(name, input, limits, listener) {
      controller = new AbortController();
      messages = [];
      let delivered: unknown;
      const send = (update: Update): unknown => (delivered = listener(update));
      try {
        const options = {
          ...limits,
          signal: controller.signal,
          onParts: (parts: readonly unknown[]) => send({ parts }),
          onProgress: (progress: Progress) => send({ progress }),
        };
        return await runJob(name, input as never, options, messages);
      } catch (error) {
        if (error instanceof InputError)
          return { kind: 'bad-input', problem: error.problem, location: error.location };
        throw error;
      } finally {
        // Updates take a channel of their own, and the reply must not overtake them.
        await delivered;
        (listener as unknown as Remote<typeof listener>)[releaseProxy]();
      }
    },
    tell: (message) => void messages.push(message),
    cancel: () => controller.abort(),
  };
  expose(server, endpoint);
}
