/** A property file of the Model Checking Contest holds no net: its formulas join the open net's questions. */
import { decodeText, readProperties, requireFileSize, type Property } from '../../src/internal/formats.ts';
import {
  InputError,
  listOf,
  parseQuestion,
  quoteName,
  splitRemark,
  Tokens,
  withReplacements,
  type CompiledNet,
} from '../../src/internal/model.ts';
import { amend, useDocument } from '../store/document.ts';
import { openTab } from '../store/interface.ts';
import { notify, orRefusal } from '../store/messages.ts';
import { counted } from '../ui/wording.ts';

const HEAD_BYTES = 4096;
const MOST_LINES = 5;

interface Listing {
  /** Each with the property's id as its remark. */
  readonly lines: readonly string[];
  readonly problems: readonly string[];
  /** A file names nodes by id. These names are no id in the net, and were found as labels. */
  readonly labels: readonly string[];
}

/** `moves` are the ids that changed when the net was opened. */
export function listProperties(
  net: CompiledNet,
  properties: readonly Property[],
  moves: ReadonlyMap<string, string> = new Map(),
): Listing {
  const ids = new Set([...net.places, ...net.transitions].map(({ id }) => id));
  const [lines, problems, labels] = [[] as string[], [] as string[], new Set<string>()];
  for (const property of properties) {
    const title = property.id.replace(/\s+/g, ' ');
    if ('unsupported' in property) {
      problems.push(`${title}: ${property.unsupported}`);
      continue;
    }
    const refusal = orRefusal(() => {
      const names = new Tokens(property.question).all.filter(({ kind }) => kind === 'quoted');
      const text = withReplacements(
        property.question,
        names.flatMap(({ text, from, to }) =>
          moves.has(text) ? [{ from, to, text: quoteName(moves.get(text) as string) }] : [],
        ),
      );
      parseQuestion(net, text);
      lines.push(`${text} # ${title}`);
      for (const { text } of names) if (!ids.has(text) && !moves.has(text)) labels.add(text);
    });
    if (refusal instanceof InputError) problems.push(`${title}: ${refusal.problem}`);
  }
  return { lines, problems, labels: [...labels] };
}

function firstOf(lines: readonly string[]): readonly string[] {
  const more = lines.length - MOST_LINES;
  return more > 0 ? [...lines.slice(0, MOST_LINES), `${more} more`] : lines;
}

function addProperties(fileName: string, properties: readonly Property[]): void {
  const { net, compiled, moves, past, future } = useDocument.getState();
  const asOpened = past.length + future.length === 0;
  const { lines, problems, labels } = listProperties(compiled, properties, asOpened ? moves : undefined);
  if (lines.length === 0) {
    const advice = 'This file holds only questions. Open their net first, and then this file.';
    const title = `No question in ${fileName} fits the open net`;
    return notify({ tone: 'error', title, lines: [advice, ...firstOf(problems)] });
  }
  const known = new Set(net.questions?.map((line) => splitRemark(line).text));
  const added = lines.filter((line) => {
    const { text } = splitRemark(line);
    return !known.has(text) && known.add(text);
  });
  if (added.length > 0) amend((now) => ({ ...now, questions: [...(now.questions ?? []), ...added] }));
  openTab('ask');
  const warnings = firstOf(problems).map((problem) => `Left out ${problem}`);
  if (labels.length > 0) warnings.push(`Found by label, not by id: ${listOf(labels)}.`);
  const again = lines.length - added.length;
  notify({
    tone: warnings.length > 0 ? 'warning' : 'info',
    title: `Added ${counted(added.length, 'question')} from ${fileName}`,
    lines: again > 0 ? [`The list had ${again} already.`, ...warnings] : warnings,
  });
}

/** False if the file is of another kind. */
export async function openIfProperties(file: File): Promise<boolean> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const text = orRefusal(() => decodeText(head));
  const root =
    typeof text === 'string' &&
    /<(?![?!])(?:[\w.-]+:)?([\w.-]+)/.exec(text.replace(/<!--[^]*?-->/g, ''))?.[1];
  if (root !== 'property-set') return false;
  requireFileSize(file.size);
  addProperties(file.name, readProperties(new Uint8Array(await file.arrayBuffer())));
  return true;
}
