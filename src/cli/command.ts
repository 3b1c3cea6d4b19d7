import type { Command } from 'commander';
import type { Call } from './call.ts';

/** The default export of each file in commands/. Every command also takes the options of `Call`. */
export interface Definition<Options = Record<string, unknown>> {
  readonly name: string;
  readonly summary: string;
  /** Adds the arguments, the command's own options and more help. */
  configure(command: Command): unknown;
  /** Gives the exit code; nothing means 0. Throw an `InputError` for bad input. */
  run(call: Call, args: readonly string[], options: Options): Promise<number | void>;
}
