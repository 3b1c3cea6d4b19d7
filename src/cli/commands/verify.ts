import { decodeText } from '../../internal/formats.ts';
import { EXIT, type Definition } from '../command.ts';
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
    const verifications = await call.run('verify', { net, certificates });
    for (const verification of verifications) {
      const { question, answer, verified, reason } = verification;
      call.print(
        verification,
        verified
          ? `verified: ${question}: ${answer}`
          : `${answer === 'unknown' ? 'unknown' : 'refused'}: ${question}: ${reason}`,
      );
    }
    if (verifications.some(({ verified, answer }) => !verified && answer !== 'unknown')) return EXIT.failed;
    if (smt !== undefined) {
      const { smtScriptOfSaved } = await import('../../internal/proofs.ts');
      writeFile(
        smt,
        about(path, () => smtScriptOfSaved(net, certificates)),
      );
    }
    return verifications.every(({ verified }) => verified) ? EXIT.answered : EXIT.unknown;
  },
} satisfies Definition<{ smt?: string }>;
