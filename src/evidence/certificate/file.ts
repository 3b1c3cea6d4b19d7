/**
 * Saved evidence: a result as JSON, with a format version and with the invariant also as facts, which check
 * without z3. Nodes go by id, so a certificate survives moving and reordering them. See docs/evidence.md.
 */
import { InputError } from '../../net/input-error.ts';
import { fields, malformed, text, type Fields } from './fields.ts';

export const FORMAT = 'petriscope-certificate';
const VERSIONS: readonly unknown[] = [1, 2];

export interface Certificate {
  readonly question: string;
  readonly answer: 'yes' | 'no';
  readonly fields: Fields;
}

/** One certificate, or one a line. What `check --json` prints is read too. */
export function readCertificates(content: string): Certificate[] {
  const parse = (json: string): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  };
  const whole = parse(content);
  const lines = content
    .split('\n')
    .flatMap((json, index) => (json.trim() ? [{ json, line: index + 1 }] : []));
  if (lines.length === 0) throw new InputError('the certificate is empty');
  return (whole ? [{ json: '', line: 1 }] : lines).map(({ json, line }) => {
    const parsed = whole ?? parse(json);
    if (parsed === undefined) throw new InputError('the certificate is not JSON', { line });
    const all = fields(parsed, 'it');
    if ((all.format ?? FORMAT) !== FORMAT) throw malformed(`its format is not "${FORMAT}"`);
    if (!VERSIONS.includes(all.version ?? 1))
      throw new InputError(
        `the certificate has format version ${JSON.stringify(all.version)}, and this Petriscope reads up to version ${VERSIONS.at(-1)}`,
      );
    if (all.answer !== 'yes' && all.answer !== 'no') throw malformed('it holds no answer of yes or no');
    return { question: text(all.question, '"question"'), answer: all.answer, fields: all };
  });
}
