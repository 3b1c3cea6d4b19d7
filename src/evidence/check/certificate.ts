/**
 * Saved evidence: a result as JSON, with a format version and with the invariant also as facts, which check
 * without z3. Nodes go by id, so a certificate survives moving and reordering them. See docs/evidence.md.
 */
import { and, atMost, congruent, equal, not, or, type Formula } from '../../math/formula.ts';
import { sumOf } from '../../math/sum.ts';
import type { CompiledNet } from '../../net/compile.ts';
import { startingAt } from '../../net/firing.ts';
import { InputError } from '../../net/input-error.ts';
import { MAX_NESTING } from '../../net/limits.ts';
import type { Run } from '../../net/run.ts';
import { variableCount } from '../../net/variables.ts';
import type { Question } from '../../question/question.ts';
import {
  FAILURES,
  KINDS,
  type Diagram,
  type Exhaustive,
  type Fact,
  type Finding,
  type Invariant,
  type Listed,
  type Lasso,
  type Proof,
  type ProofAfterRun,
  type Witness,
} from './finding.ts';
import { demand } from './runs.ts';

const FORMAT = 'petriscope-certificate';
const VERSIONS: readonly unknown[] = [1, 2];

type Fields = Readonly<Record<string, unknown>>;

function variableNames(net: CompiledNet): string[] {
  return [
    ...net.places.map(({ id }) => `m:${id}`),
    ...net.parameters.map(({ name }) => `k:${name}`),
    ...net.transitions.map(({ id }) => `n:${id}`),
  ];
}

function writeFormula(formula: Formula, names: readonly string[]): unknown {
  const name = (variable: number): string => names[variable] ?? `q:${variable - names.length}`;
  if ('parts' in formula) return { [formula.kind]: formula.parts.map((part) => writeFormula(part, names)) };
  if ('body' in formula)
    return { [formula.kind]: formula.variables.map(name), body: writeFormula(formula.body, names) };
  const sum = Object.fromEntries(formula.sum.map(({ variable, factor }) => [name(variable), `${factor}`]));
  if (formula.kind !== 'mod') return { sum, [formula.kind]: `${formula.bound}` };
  return { sum, mod: `${formula.modulus}`, [formula.negated ? 'isNot' : 'is']: `${formula.remainder}` };
}

function writeFacts(net: CompiledNet, invariant: Invariant): unknown[] {
  const names = variableNames(net);
  const id = (place: number): string => net.places[place].id;
  return invariant.map((fact) => {
    if ('formula' in fact) return { formula: writeFormula(fact.formula, names) };
    if (fact.kind === 'diagram') {
      const byId = (state: ReadonlyMap<number, number>): object =>
        Object.fromEntries(Array.from(state, ([place, count]) => [id(place), count]));
      return {
        diagram: fact.levels.map(({ places, states, nodes }) => ({
          places: places.map(id),
          states: states.map(byId),
          nodes,
        })),
      };
    }
    if ('places' in fact) return { [fact.kind]: fact.places.map(id) };
    const listed = fact.markings.map((marking) =>
      marking.flatMap((count, place) =>
        count === 0 ? [] : [[id(place), count === Infinity ? 'omega' : count]],
      ),
    );
    return { [fact.kind]: listed.map((entries) => Object.fromEntries(entries)) };
  });
}

/** One line of JSON. */
export function writeCertificate(net: CompiledNet, result: object, finding: Finding): string {
  const { invariant, afterRun } = finding;
  // The earliest version that has this form of evidence, so that an older release can verify what it knows.
  const isTemporal = [KINDS.ctl, KINDS.ltl, KINDS.terminates, KINDS.home]
    .flat()
    .some((kind) => kind === finding.kind);
  const version = isTemporal || finding.listing || finding.continuations || finding.cycles ? 2 : 1;
  const facts = invariant
    ? writeFacts(net, invariant)
    : afterRun && writeFacts(startingAt(net, net.initial), afterRun);
  return `${JSON.stringify({ format: FORMAT, version, ...result, facts })}\n`;
}

function malformed(what: string): InputError {
  return new InputError(`the certificate is malformed: ${what}`);
}

function fields(value: unknown, what: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw malformed(`${what} is not an object`);
  return value as Fields;
}

function list(value: unknown, what: string): readonly unknown[] {
  if (!Array.isArray(value)) throw malformed(`${what} is not a list`);
  return value;
}

function text(value: unknown, what: string): string {
  if (typeof value !== 'string') throw malformed(`${what} is not text`);
  return value;
}

function integer(value: unknown): bigint {
  if (!/^-?\d+$/.test(text(value, 'a number in a formula')))
    throw malformed(`${String(value)} is not a whole number`);
  return BigInt(value as string);
}

function count(value: unknown): number {
  if (value !== 'omega' && !(Number.isSafeInteger(value) && (value as number) >= 0))
    throw malformed(`${JSON.stringify(value)} is not a count`);
  return value === 'omega' ? Infinity : (value as number);
}

function limitDepth(depth: number): void {
  if (depth > 2 * MAX_NESTING) throw malformed('it is nested too deep');
}

function finder(names: readonly string[], what: string): (name: unknown) => number {
  const indexes = new Map<unknown, number>(names.map((name, index) => [name, index]));
  return (name) => {
    const index = indexes.get(name);
    demand(index !== undefined, `the net has no ${what} ${JSON.stringify(name)}`);
    return index;
  };
}

/** Counts by name, as an array. Those left out are 0. */
function countsReader(names: readonly string[], what: string): (value: unknown) => number[] {
  const find = finder(names, what);
  return (value) => {
    const counts = names.map(() => 0);
    for (const [name, each] of Object.entries(fields(value ?? {}, `a list of ${what}s`)))
      counts[find(name)] = count(each);
    return counts;
  };
}

function readFormula(value: unknown, variable: (name: unknown) => number, depth: number): Formula {
  limitDepth(depth);
  const node = fields(value, 'a formula');
  const inner = (part: unknown): Formula => readFormula(part, variable, depth + 1);
  if (node.and || node.or) return (node.and ? and : or)(list(node.and ?? node.or, 'a junction').map(inner));
  if (node.body)
    return {
      kind: node.exists ? 'exists' : 'forall',
      variables: list(node.exists ?? node.forall, 'a quantifier').map(variable),
      body: inner(node.body),
    };
  const sum = sumOf(
    Object.entries(fields(node.sum, 'a sum')).map(([name, factor]) => [variable(name), integer(factor)]),
  );
  if (!node.mod) return node.equal ? equal(sum, integer(node.equal)) : atMost(sum, integer(node.atMost));
  if (integer(node.mod) < 1n) throw malformed('a modulus is not positive');
  const congruence = congruent(sum, integer(node.mod), integer(node.is ?? node.isNot));
  return node.is ? congruence : not(congruence);
}

export function readFacts(net: CompiledNet, value: unknown): Invariant {
  const ids = net.places.map(({ id }) => id);
  const [place, marking, free] = [
    finder(ids, 'place'),
    countsReader(ids, 'place'),
    finder(variableNames(net), 'variable'),
  ];
  const variable = (name: unknown): number =>
    /^q:\d{1,6}$/.test(String(name)) ? variableCount(net) + Number(String(name).slice(2)) : free(name);
  const level = (each: unknown): Diagram['levels'][number] => {
    const { places, states, nodes } = fields(each, 'a level');
    return {
      places: list(places, 'a level').map(place),
      states: list(states, 'a level').map(
        (state) =>
          new Map(Object.entries(fields(state, 'a state')).map(([id, tokens]) => [place(id), count(tokens)])),
      ),
      nodes: list(nodes, 'a level').map((edges) => list(edges, 'a node').map(count)),
    };
  };
  return list(value, '"facts"').map((each): Fact => {
    const [kind, body] = Object.entries(fields(each, 'a fact'))[0] ?? [];
    if (kind === 'formula') return { kind, formula: readFormula(body, variable, 0) };
    if (kind === 'trap' || kind === 'siphon') return { kind, places: list(body, kind).map(place) };
    if (kind === 'markings' || kind === 'clover' || kind === 'basis')
      return { kind, markings: list(body, kind).map(marking) };
    if (kind === 'diagram') return { kind, levels: list(body, kind).map(level) };
    throw malformed(`there is no kind of fact "${kind}"`);
  });
}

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

function kindClaimed(
  { answer, fields: all }: Certificate,
  { goal, inverted }: Question,
  failure: unknown,
): Finding['kind'] {
  const [positive, ...negative] = KINDS[goal.kind];
  demand(goal.kind !== 'max' || answer === 'yes', 'there is no value');
  if (goal.kind === 'max' ? all.value !== 'omega' : (answer === 'yes') !== inverted) return positive;
  const kind = negative.find((each) => goal.kind !== 'sound' || FAILURES[each] === failure);
  demand(kind, 'no condition of soundness is named that fails');
  return kind;
}

/** Where the certificate has an invariant, the finding has an empty one, and `terms` its text. */
export function readEvidence(
  net: CompiledNet,
  certificate: Certificate,
  question: Question,
): { finding: Finding; terms: Partial<Record<'invariant' | 'afterRun', string>> } {
  const { value, assurance, evidence: given } = certificate.fields;
  const evidence = fields(given ?? {}, '"evidence"');
  const transition = finder(
    net.transitions.map(({ id }) => id),
    'transition',
  );
  const parameters = countsReader(
    net.parameters.map(({ name }) => name),
    'parameter',
  );
  const marking = countsReader(
    net.places.map(({ id }) => id),
    'place',
  );
  const readRun = (steps: unknown, depth = 0): Run => {
    limitDepth(depth);
    return list(steps, 'a run').map((step) =>
      typeof step === 'string'
        ? transition(step)
        : { repeat: count(fields(step, 'a step').repeat), run: readRun((step as Fields).run, depth + 1) },
    );
  };
  const readRuns = (all: unknown): Run[] => list(all, 'a list of runs').map((run) => readRun(run));
  const optional = <T>(name: string, read: (field: unknown) => T): T | undefined =>
    evidence[name] === undefined ? undefined : read(evidence[name]);
  const objects = (field: unknown): Fields[] =>
    list(field, 'a part of the evidence').map((each) => fields(each, 'a part of the evidence'));
  const term = (field: unknown): string => text(field, 'an invariant');

  const exhaustive = (): Exhaustive => {
    demand(assurance === 'exhaustive' || evidence.listing, 'the evidence is missing');
    return { exhaustive: 'a complete search' };
  };
  const witness = (part: Fields = evidence): Witness => {
    demand(part.run !== undefined, 'there is no run');
    return { run: readRun(part.run), parameters: parameters(part.parameters) };
  };
  const named = (position: number): number => {
    const id = list(evidence.transitions ?? [], '"transitions"')[position];
    demand(id !== undefined, 'no transition is named');
    return transition(id);
  };
  const terms = { invariant: optional('invariant', term), afterRun: optional('afterRun', term) };
  const proof = (): Proof => (terms.invariant === undefined ? exhaustive() : { invariant: [] });
  const proofAfterRun = (): ProofAfterRun => (terms.afterRun === undefined ? exhaustive() : { afterRun: [] });
  const runs = optional('runs', objects)?.map((each) => witness(each));
  const listing = optional('listing', objects)?.map(({ marking: counts, step, tour }): Listed => ({
    marking: marking(counts),
    step: step === undefined ? undefined : transition(step),
    tour: tour === undefined ? undefined : readRun(tour),
  }));

  const readLasso = (field: unknown): Lasso => {
    const { prefix, loop } = fields(field, 'the lasso');
    return { prefix: readRun(prefix), loop: readRun(loop) };
  };

  function read(kind: Finding['kind']): Finding {
    switch (kind) {
      case 'reachable':
      case 'improper-end':
        return { kind, ...witness() };
      case 'unreachable':
      case 'persistent':
      case 'every-run':
        return { kind, ...proof() };
      case 'bounded':
        return { kind, bounds: marking(evidence.bounds), ...proof() };
      case 'unbounded':
      case 'no-maximum': {
        const pumps = optional('pumps', objects)?.map(({ prefix, loop }) => ({
          prefix: readRun(prefix),
          loop: readRun(loop),
        }));
        return { kind, ...(pumps ? { pumps } : exhaustive()) };
      }
      case 'maximum':
        return { kind, value: typeof value === 'number' ? value : NaN, ...witness(), ...proof() };
      case 'quasi-live':
        return { kind, ...(runs ? { runs } : exhaustive()) };
      case 'dead':
        return { kind, transitions: [named(0)], ...proof() };
      case 'dead-after-run':
        return { kind, transitions: [named(0)], ...witness(), ...proofAfterRun() };
      case 'no-return':
      case 'no-end':
        return { kind, ...witness(), ...proofAfterRun() };
      case 'conflict':
        return { kind, transitions: [named(0), named(1)], ...witness() };
      case 'live':
      case 'reversible':
        if (listing) return { kind, listing };
        if (terms.invariant === undefined) return { kind, ...exhaustive() };
        return kind === 'live' && evidence.continuations
          ? { kind, continuations: readRuns(evidence.continuations), invariant: [] }
          : ({ kind, cycles: readRuns(evidence.cycles), runs: runs ?? [], invariant: [] } as Finding);
      case 'sound':
        return { kind, ...(listing ? { listing, runs: runs ?? [] } : exhaustive()) };
      case 'satisfied':
      case 'unsatisfied':
      case 'counterexample': {
        const [run, lasso] = [optional('run', readRun), optional('lasso', readLasso)];
        return { kind, run, lasso, ...((assurance === 'exhaustive' || listing) && exhaustive()) };
      }
      case 'terminates': {
        const ranking = optional('ranking', marking);
        return { kind, ...(ranking ? { ranking } : exhaustive()) };
      }
      case 'endless':
        demand(evidence.lasso !== undefined, 'there is no lasso');
        return { kind, lasso: readLasso(evidence.lasso) };
      case 'home':
        return { kind, run: optional('run', readRun), ...exhaustive() };
      case 'no-home':
        return evidence.run === undefined
          ? { kind, ...exhaustive() }
          : { kind, ...witness(), ...proofAfterRun() };
      case 'no-workflow':
        return { kind };
    }
  }
  const finding = read(kindClaimed(certificate, question, evidence.failure));
  return { finding: { ...finding, listing, parameters: parameters(evidence.parameters) } as Finding, terms };
}
