/**
 * The reachability examinations of the Model Checking Contest, against TAPAAL's engine. PETRISCOPE_CONTEST names a folder
 * with an unpacked folder for each instance, and PETRISCOPE_VERIFYPN the peer's binary.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SECONDS = 20;
const EXAMINATIONS = ['ReachabilityCardinality', 'ReachabilityFireability'];

interface Call {
  readonly model: string;
  readonly formulas: string;
  readonly questions: number;
}

/** By the id of a property. */
type Answers = Map<string, boolean>;
interface Timed {
  readonly answers: Answers;
  readonly seconds: number;
}

function timed(ask: () => Answers): Timed {
  const began = performance.now();
  return { answers: ask(), seconds: (performance.now() - began) / 1000 };
}

function printedBy(program: string, args: readonly string[], seconds: number): string {
  const env = { ...process.env, PETRISCOPE_CORES: '1' };
  const options = { env, encoding: 'utf8', timeout: Math.ceil(seconds * 1000), maxBuffer: Infinity } as const;
  const { stdout, error } = spawnSync(program, args, options);
  if (error && (error as NodeJS.ErrnoException).code !== 'ETIMEDOUT') throw error;
  return stdout;
}

function petriscope({ model, formulas }: Call): Answers {
  const args = ['dist/cli.js', 'check', model, '--formulas', formulas, '--json', '--timeout', `${SECONDS}`];
  const lines = printedBy(process.execPath, args, 2 * SECONDS).split('\n');
  const results = lines.filter(Boolean).map((line) => JSON.parse(line) as { id: string; answer: string });
  return new Map(results.flatMap(({ id, answer }) => (answer === 'unknown' ? [] : [[id, answer === 'yes']])));
}

function numbersOf({ questions }: Call): number[] {
  return Array.from({ length: questions }, (_, index) => index + 1);
}

/**
 * It gets a third of the time for simplifying, and a third for reducing. Without the questions' numbers it would not read
 * the file as XML.
 */
function verifypn(
  binary: string,
  call: Call,
  numbers: readonly number[],
  seconds: number,
  ...more: string[]
): Answers {
  const third = `${Math.max(1, Math.floor(seconds / 3))}`;
  const args = ['-n', '-q', third, '-d', third, '-l', '1', ...more, '-x', numbers.join()];
  const printed = printedBy(binary, [...args, call.model, call.formulas], seconds);
  const verdicts = printed.matchAll(/^FORMULA (\S+) (TRUE|FALSE)/gm);
  return new Map(Array.from(verdicts, ([, id, verdict]) => [id, verdict === 'TRUE']));
}

/** The net is then reduced for each question. Those that an equal share leaves open get the rest, with another search. */
function oneByOne(binary: string, call: Call): Answers {
  const deadline = performance.now() + SECONDS * 1000;
  const answers: Answers = new Map();
  const isAnswered = (number: number, seconds: number, ...search: string[]): boolean => {
    const [found] = verifypn(binary, call, [number], seconds, ...search);
    if (found) answers.set(...found);
    return found !== undefined;
  };
  const open = numbersOf(call).filter((number) => !isAnswered(number, SECONDS / call.questions));
  open.forEach((number, done) => {
    const share = (deadline - performance.now()) / 1000 / (open.length - done);
    if (share > 0) isAnswered(number, share, '-s', 'RPFS');
  });
  return answers;
}

/** The better of a process for each question and one for all. The second gets only as long as could still win. */
function peerAtItsBest(binary: string, call: Call): Timed {
  const apart = timed(() => oneByOne(binary, call));
  const limit = apart.answers.size === call.questions ? apart.seconds : SECONDS;
  const together = timed(() => verifypn(binary, call, numbersOf(call), limit));
  const lead = together.answers.size - apart.answers.size || apart.seconds - together.seconds;
  return lead > 0 ? together : apart;
}

function callsIn(folder: string): Call[] {
  return readdirSync(folder).flatMap((instance) =>
    EXAMINATIONS.flatMap((examination) => {
      const [model, formulas] = ['model.pnml', `${examination}.xml`].map((file) =>
        join(folder, instance, file),
      );
      if (!existsSync(formulas)) return [];
      return { model, formulas, questions: readFileSync(formulas, 'utf8').split('<property>').length - 1 };
    }),
  );
}

function compare(folder: string, binary: string): void {
  const totals = { questions: 0, ours: 0, theirs: 0 };
  const logRatios: number[] = [];
  for (const call of callsIn(folder)) {
    const [ours, theirs] = [timed(() => petriscope(call)), peerAtItsBest(binary, call)];
    for (const [id, answer] of ours.answers)
      if (theirs.answers.get(id) === !answer) throw new Error(`The two disagree on ${id}.`);
    totals.questions += call.questions;
    totals.ours += ours.answers.size;
    totals.theirs += theirs.answers.size;
    if (ours.answers.size + theirs.answers.size === 2 * call.questions)
      logRatios.push(Math.log(ours.seconds / theirs.seconds));
    const [own, peer] = [ours, theirs].map(
      ({ answers, seconds }) => `${answers.size} in ${seconds.toFixed(2)} s`,
    );
    console.log(`  ${call.formulas.slice(folder.length)}: ${own}, against ${peer}`);
  }
  const ratio = Math.exp(logRatios.reduce((total, each) => total + each, 0) / logRatios.length);
  console.log(
    `Of ${totals.questions} questions Petriscope answers ${totals.ours}, and verifypn ${totals.theirs}.`,
  );
  console.log(
    `On the ${logRatios.length} calls that both finish, it takes ${ratio.toFixed(2)} times as long.`,
  );
}

const { PETRISCOPE_CONTEST: folder, PETRISCOPE_VERIFYPN: binary } = process.env;
if (folder && binary) compare(folder, binary);
else console.log('  Skipped: it needs PETRISCOPE_CONTEST and PETRISCOPE_VERIFYPN.');
