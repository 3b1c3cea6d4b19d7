/** Saving evidence, and putting it into words. Load it on need: it brings the checker with it. */
import { readCertificates } from '../evidence/certificate/file.ts';
import { writeCertificate } from '../evidence/certificate/write.ts';
import { scriptOfCertificate } from '../evidence/certificate/verify.ts';
import type { Net } from '../net/net.ts';
import type { Answer } from '../portfolio/answer.ts';
import { prepareNet } from '../question/parameters.ts';

/** The text that `petriscope verify` reads. For an answer of yes or no. */
export function certificateOf(net: Net, { result, finding }: Answer): string {
  if (!finding) throw new Error('An unknown answer has no certificate.');
  return writeCertificate(prepareNet(net), result, finding);
}

/** The invariants of saved certificates, as one SMT-LIB script. */
export function smtScriptOfSaved(net: Net, certificates: string): string {
  const compiled = prepareNet(net);
  return readCertificates(certificates)
    .map((certificate) => scriptOfCertificate(compiled, certificate))
    .join('(reset)\n');
}

/** For an answer whose finding has an `invariant` or `afterRun`. */
export function smtScriptOf(net: Net, answer: Answer): string {
  return smtScriptOfSaved(net, certificateOf(net, answer));
}
