/** What a PNML net holds beside its graph: conditions, questions and notes. */
import type { Place } from '../../net/net.ts';
import { quoteName } from '../../question/tokens.ts';
import type { Draft, Editable } from '../draft.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, type XmlElement } from '../xml.ts';
import { exactField, exactText, extensionOf } from './extension.ts';
import { pointOf, valueOf } from './labels.ts';

export function readAnnotations(net: XmlElement, draft: Draft): void {
  const extension = extensionOf(net);
  for (const where of childrenNamed(extension, 'where')) draft.where.push(exactText(where));
  draft.description = exactField(extension, 'description');
  for (const question of childrenNamed(extension, 'question')) {
    const [line, { expect }] = [exactText(question), question.attributes];
    draft.questions.push(line);
    if (expect !== undefined) draft.expect(line, expect, question);
  }
  for (const loss of childrenNamed(extension, 'dropped')) draft.recordDropped(exactText(loss));
  for (const note of childrenNamed(extension, 'note')) {
    const position = pointOf(note) ?? { x: 0, y: 0 };
    draft.notes.push({ id: exactField(note, 'id'), text: exactField(note, 'text') ?? '', position });
  }
  for (const note of childrenNamed(net, 'labels')) {
    const [text, position] = [valueOf(note), pointOf(note)];
    if (text && position) draft.notes.push({ text, position });
  }
}

/** ProM and pm4py say where a process should end. Our own files list their questions themselves. */
export function readFinalMarkings(
  net: XmlElement,
  placeAt: (key: string) => Editable<Place> | undefined,
  draft: Draft,
): void {
  const markings = childrenNamed(child(net, 'finalmarkings'), 'marking');
  const finals = new Map<Editable<Place>, Record<number, number>>();
  markings.forEach((marking, index) => {
    const counts = childrenNamed(marking, 'place').flatMap((entry) => {
      const [key, count] = [entry.attributes.idref ?? '', valueOf(entry) ?? '0'];
      if (/^0+$/.test(count)) return [];
      const place = placeAt(key);
      if (!place || !/^\d{1,15}$/.test(count)) {
        draft.warn(`The final marking of ${excerpt(key)} is no count of a place, and is left out.`);
        return [];
      }
      finals.set(place, Object.assign(finals.get(place) ?? {}, { [index]: Number(count) }));
      return `${quoteName(place.id)}: ${Number(count)}`;
    });
    if (counts.length > 0 && !extensionOf(net)) draft.questions.push(`reach {${counts.join(', ')}}`);
  });
  for (const [place, final] of finals) place.foreign = { ...place.foreign, final };
  if (markings.length > 0) draft.foreign = { finalMarkings: markings.length };
}
