/**
 * A net with its practice: what a link to an exercise holds, and the file that a student hands in. It is PNML, with
 * the practice as JSON in an element of its own. fixtures/ holds a file of each format version.
 */
import { attach, attachmentOf, decodeText, writeNet } from '../../../src/internal/attachments.ts';
import { InputError, type Net } from '../../../src/internal/model.ts';
import { EXERCISE_KINDS, type Practice } from '../../store/practice.ts';

const TOOL = 'Petriscope practice';
const FORMAT_VERSION = '1';
/** Of one exercise. Marking takes time with their square, and no student gives as many. */
const MOST_ATTEMPTS = 5000;

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';
const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;

function oneOf(...values: unknown[]): Test {
  return (value) => values.includes(value);
}

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

function listOf(test: Test, most = Infinity): Test {
  return (value) => Array.isArray(value) && value.length <= most && value.every(test);
}

function shaped(fields: Record<string, Test>): Test {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, test]) => test(Reflect.get(value, name)));
}

const isExercise = shaped({
  kind: oneOf(...EXERCISE_KINDS),
  duplicates: oneOf(undefined, 'ancestors', 'anywhere'),
  target: optional(isText),
});
const isAttempt = shaped({
  at: isCount,
  transition: isCount,
  label: optional(listOf((count) => count === 'omega' || isCount(count))),
});
const isPractice = shaped({
  exercise: optional(isExercise),
  open: oneOf(undefined, true, false),
  works: optional(
    listOf(shaped({ net: isText, exercise: isExercise, attempts: listOf(isAttempt, MOST_ATTEMPTS) })),
  ),
  student: optional(isText),
});

export function writeWithPractice(net: Net, practice: Practice | undefined): string {
  const { text } = writeNet(net, 'pnml');
  return practice ? attach(text, TOOL, { version: FORMAT_VERSION, text: JSON.stringify(practice) }) : text;
}

/** Of a PNML file. Throws an `InputError` if it has practice that cannot be read. */
export function readPractice(content: Uint8Array): Practice | undefined {
  const attachment = attachmentOf(decodeText(content), TOOL);
  if (!attachment) return undefined;
  if (attachment.version !== FORMAT_VERSION) throw new InputError('a newer Petriscope saved it');
  let parsed: unknown;
  try {
    parsed = JSON.parse(attachment.text);
  } catch {
    // It is refused below.
  }
  if (!isPractice(parsed)) throw new InputError('it is damaged');
  const { exercise, open, works, student } = parsed as Practice;
  return { exercise, open, works, student };
}
