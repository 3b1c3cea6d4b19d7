import { extname } from 'node:path';
import { decodeText, WRITE_FORMATS, writeNet, type WriteFormat } from '../../internal/formats.ts';
import { InputError } from '../../internal/model.ts';
import { readAutomatonAsNet } from '../../internal/nested.ts';
import type { Definition } from '../command.ts';
import { about, readFile, writeFile } from '../files.ts';
import { complain } from '../terminal.ts';

const FORMATS = Object.keys(WRITE_FORMATS) as WriteFormat[];
const EXTENSIONS = FORMATS.map((format) => WRITE_FORMATS[format].extension).join(', ');

function formatOf(path: string): WriteFormat {
  const format = FORMATS.find((one) => WRITE_FORMATS[one].extension === extname(path).toLowerCase());
  if (!format) throw new InputError(`${path}: the name must end in one of ${EXTENSIONS}`);
  return format;
}

export default {
  name: 'convert',
  summary: 'write a net in another format',
  configure: (command) =>
    command
      .argument('<in>', 'a net in any format, or an automaton')
      .argument('<out>', `the file to write; its extension chooses the format: ${EXTENSIONS}`),

  async run(call, [source, target]) {
    const format = formatOf(target);
    const automaton = readFile(source, (bytes) => readAutomatonAsNet(decodeText(bytes)));
    const net = automaton ? call.started(automaton) : call.loadNet(source);
    const { text, warnings } = about(target, () => writeNet(net, format));
    writeFile(target, text);
    for (const warning of warnings) complain('warning', `${target}: ${warning}`);
    call.print({ file: target, format }, `wrote ${target} as ${WRITE_FORMATS[format].title}`);
  },
} satisfies Definition;
