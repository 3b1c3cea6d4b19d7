import { decodeText } from '../../internal/formats.ts';
import { reportVerify } from '../../internal/results.ts';
import { EXIT } from '../call.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';
import { refuseToReplace, writeFile } from '../writing.ts';

export default {
  name: 'verify',
  summary: 'check saved evidence again, with no search',
  configure: (command) =>
    command
      .argument('<net>', 'the file that holds the net')
      .argument('<certificate>', 'a file from check --certificate; repeat its --initial and --where')
      .option('--smt <file>', 'also write the proof as an SMT-LIB script, for any solver to confirm'),

  async run(call, [netPath, path], { smt }) {
    refuseToReplace('--smt', smt, [netPath, path]);
    const net = await call.loadNet(netPath);
    const certificates = await call.read(path, decodeText);
    const reports = await reportVerify(call.run, net, certificates);
    const codes = reports.map((report) => call.show(report));
    for (const { result } of reports) {
      if (!('verified' in result)) return EXIT.unknown;
      if (!result.verified && result.answer !== 'unknown') return EXIT.failed;
    }
    if (smt !== undefined) {
      const { smtScriptOfSaved } = await import('../../internal/proofs.ts');
      writeFile(
        smt,
        about(path, () => smtScriptOfSaved(net, certificates)),
      );
    }
    return codes.includes(EXIT.unknown) ? EXIT.unknown : EXIT.answered;
  },
} satisfies Definition<{ smt?: string }>;
