import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { closest } from 'fastest-levenshtein';
import { writeNet } from '../../internal/formats.ts';
import { InputError } from '../../internal/model.ts';
import type { Definition } from '../command.ts';

const COMMAND_NAMES = Object.keys(import.meta.glob(['./*.ts', '!./*.test.ts'])).map(
  (file) => parse(file).name,
);

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('It must be a number from 0 to 65535.');
  return Number(text);
}

export default {
  name: 'serve',
  summary: 'open the app, served on loopback (the default command)',
  configure: (command) =>
    command
      .argument('[net]', 'a file to open')
      .allowExcessArguments()
      .option(
        '--port <number>',
        'the port; 0 for any free one (default: 4173, or the next that is free)',
        port,
      )
      .option('--no-open', 'do not start a browser'),

  async run(call, [path, ...excess], options) {
    if (path !== undefined && !existsSync(path) && /^[a-z-]+$/i.test(path)) {
      throw new InputError(
        `"${path}" is neither a command nor a file. Did you mean ${closest(path, COMMAND_NAMES)}?`,
      );
    }
    if (excess.length > 0)
      throw new InputError(
        `the app opens one file. To ask a question, write: petriscope check ${path} QUESTION`,
      );
    const pnml =
      path === undefined
        ? undefined
        : writeNet({ name: parse(path).name, ...(await call.loadNet(path)) }, 'pnml').text;
    const { openBrowser, serveApp } = await import('../server.ts');
    const url = await serveApp(options.port, pnml);
    call.show({ result: { url }, text: () => `Petriscope is at ${url}\nPress Ctrl+C to stop.` });
    if (options.open && process.stdout.isTTY) openBrowser(url);
  },
} satisfies Definition<{ port?: number; open: boolean }>;
