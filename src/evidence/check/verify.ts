/** Checks saved evidence again. Nothing here searches the net's markings. */
import { finishNow, type Work } from '../../math/work.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { InputError } from '../../net/input-error.ts';
import { parseQuestion } from '../../question/parse.ts';
import { startedFor } from '../../question/start.ts';
import { askZ3 } from '../../solvers/z3.ts';
import { readEvidence, readFacts, type Certificate } from './certificate.ts';
import { brokenInvariant, checkFinding, discharge, type Checked } from './check.ts';
import { isWellFormed } from './facts.ts';
import { obligationOf, type Obligation } from './obligations.ts';
import { demand, Refused } from './runs.ts';
import { smtInvariant, smtScript } from './smt.ts';

export interface Verification {
  readonly question: string;
  readonly verified: boolean;
  /** The certificate's answer; `unknown` where it could be neither confirmed nor refused. */
  readonly answer: 'yes' | 'no' | 'unknown';
  /** Why it is not verified. */
  readonly reason?: string;
}

const Z3_MILLISECONDS = 3_600_000;

function* dischargeTerm(obligation: Obligation, term: string): Work<Checked> {
  const output = yield* askZ3(smtScript(obligation, term), Z3_MILLISECONDS);
  if (output === undefined) return 'undecided';
  demand(!output.includes('(error'), `z3 cannot read the invariant: ${output.slice(0, 200).trim()}`);
  const replies = output.trim().split(/\s+/);
  const queries = obligation.net.transitions.length + 2;
  const broken = replies.indexOf('sat');
  if (broken >= 0)
    throw brokenInvariant(
      obligation.net,
      broken === 0 ? 'initial' : broken === queries - 1 ? 'target' : 'step',
      broken - 1,
    );
  return replies.length === queries && replies.every((reply) => reply === 'unsat') ? 'checked' : 'undecided';
}

function* recheck(net: CompiledNet, certificate: Certificate): Work<Checked> {
  const question = parseQuestion(net, certificate.question);
  const { goal } = question;
  const { finding, terms } = readEvidence(net, certificate, question);
  return yield* checkFinding(startedFor(net, goal), goal, finding, function* (obligation) {
    const term = terms[obligation.field] ?? '';
    const facts =
      certificate.fields.facts === undefined
        ? undefined
        : readFacts(obligation.net, certificate.fields.facts);
    // The term is the claim. The facts stand in for it only where they say the same.
    const sameClaim =
      facts?.every((fact) => isWellFormed(obligation.net, fact)) &&
      smtInvariant(obligation.net, facts) === term;
    return yield* facts && sameClaim ? discharge(obligation, facts) : dischargeTerm(obligation, term);
  });
}

export function* verifyCertificate(net: CompiledNet, certificate: Certificate): Work<Verification> {
  const { question, answer } = certificate;
  try {
    const checked = yield* recheck(net, certificate);
    if (checked === 'checked') return { question, verified: true, answer };
    const reason =
      checked === 'exhaustive'
        ? 'the answer rests on a complete search, which leaves no evidence to check'
        : 'the solvers could neither confirm nor refute the invariant';
    return { question, verified: false, answer: 'unknown', reason };
  } catch (error) {
    if (error instanceof Refused) return { question, verified: false, answer, reason: error.message };
    throw error;
  }
}

/** A script that any SMT solver confirms. */
export function scriptOfCertificate(net: CompiledNet, certificate: Certificate): string {
  const question = parseQuestion(net, certificate.question);
  const { goal } = question;
  const { finding, terms } = readEvidence(net, certificate, question);
  const obligation = finishNow(obligationOf(startedFor(net, goal), goal, finding));
  if (typeof obligation === 'string')
    throw new InputError('this evidence holds no invariant, so there is no SMT-LIB script for it');
  return smtScript(obligation, terms[obligation.field] ?? '');
}
