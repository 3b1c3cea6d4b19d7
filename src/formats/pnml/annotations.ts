/** What a PNML net holds beside its graph: conditions, questions and notes. */
import { quoteName } from '../../question/tokens.ts';
import type { Draft } from '../draft.ts';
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
  // ProM and pm4py say where a process should end.
  for (const marking of childrenNamed(child(net, 'finalmarkings'), 'marking')) {
    const counts = childrenNamed(marking, 'place')
      .map((place) => ({ id: place.attributes.idref ?? '', count: valueOf(place) ?? '' }))
      .filter(({ id, count }) => draft.places.has(id) && /^[1-9]\d*$/.test(count))
      .map(({ id, count }) => `${quoteName(id)}: ${count}`);
    if (counts.length > 0) draft.questions.push(`reach {${counts.join(', ')}}`);
  }
}
