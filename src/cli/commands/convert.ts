import { extname } from 'node:path';
import { decodeText, readNet, WRITE_FORMATS, writeNet, type WriteFormat } from '../../internal/formats.ts';
import { InputError } from '../../internal/model.ts';
import { readAutomatonAsNet } from '../../internal/nested.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';
import { complain } from '../terminal.ts';
import { isSameFile, keepOriginal, writeFile } from '../writing.ts';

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
    let original = '';
    const given = await call.loadNet(source, true, (bytes) => {
      const automaton = readAutomatonAsNet((original = decodeText(bytes)));
      return automaton ? { net: automaton, warnings: [] } : readNet(bytes, call.options.net);
    });
    const net = call.started(given);
    const { text, warnings } = about(target, () => writeNet(net, format));
    // Comments and layout go without a warning, so only a file that comes out the same is sure to lose nothing.
    if (text !== original && isSameFile(source, target))
      complain('warning', `${target} is replaced, and the original is kept as ${keepOriginal(source)}`);
    writeFile(target, text);
    for (const warning of warnings) complain('warning', `${target}: ${warning}`);
    call.show({
      result: { file: target, format },
      text: () => `wrote ${target} as ${WRITE_FORMATS[format].title}`,
    });
  },
} satisfies Definition;
