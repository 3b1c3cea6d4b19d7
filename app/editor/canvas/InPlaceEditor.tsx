/** The field that lies over a label, a weight or a note while it is edited. */
import type { ReactNode } from 'react';
import { nameOf, type Net } from '../../../src/internal/model.ts';
import { toScreen } from '../../scene/camera.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { labelBox } from '../../scene/net/labels.ts';
import { weightBox } from '../../scene/net/route.ts';
import { boxAround, centreOf, type Box } from '../../scene/plane.ts';
import { LABEL_SIZE } from '../../scene/text.ts';
import { edit, useNet } from '../../store/document.ts';
import { addNote } from '../edits/structure.ts';
import { rename, setNoteText, setWeight } from '../edits/values.ts';
import { add, editText, type TextTarget } from '../tools/tool.ts';
import { useViewport } from '../viewport.ts';
import { Field } from './Field.tsx';

interface Editable {
  readonly label: string;
  readonly value: string;
  readonly box: Box;
  commit(text: string): unknown;
}

function editableOf(net: Net, target: TextTarget): Editable | undefined {
  const geometry = geometryOf(net);
  switch (target.kind) {
    case 'label': {
      const figure = geometry.byId.get(target.id);
      const commit = (text: string): unknown => edit((latest) => rename(latest, target.id, text));
      return (
        figure && { label: 'New label', value: nameOf(figure.node), box: labelBox(geometry, figure), commit }
      );
    }
    case 'weight': {
      const figure = geometry.arcs.find(({ arc }) => arc.id === target.id);
      const commit = (text: string): unknown =>
        edit((latest) => setWeight(latest, new Set([target.id]), text));
      return figure && { label: 'New weight', value: `${figure.arc.weight}`, box: weightBox(figure), commit };
    }
    case 'note': {
      const figure = geometry.notes.find(({ note }) => note.id === target.id);
      const commit = (text: string): unknown => edit((latest) => setNoteText(latest, target.id, text));
      return figure && { label: 'Note', value: figure.note.text, box: figure.bounds, commit };
    }
    case 'new note': {
      const commit = (text: string): unknown =>
        text.trim() && add((latest) => addNote(latest, target.position, text.trimEnd()));
      return { label: 'Note', value: '', box: boxAround(target.position, 0), commit };
    }
  }
}

export function InPlaceEditor({ target }: { readonly target: TextTarget }): ReactNode {
  const view = useViewport();
  const editable = editableOf(useNet(), target);
  if (!editable) return null;
  const { box, ...field } = editable;
  const isNote = target.kind === 'note' || target.kind === 'new note';
  const { x, y } = toScreen(view, isNote ? { x: box.left, y: box.top } : centreOf(box));
  return (
    <Field
      {...field}
      autoFocus
      multiline={isNote}
      className="in-place"
      style={{
        position: 'absolute',
        left: x,
        top: y,
        translate: isNote ? '-7px -4px' : '-50% -50%',
        fontSize: Math.max(13, LABEL_SIZE * view.zoom),
      }}
      onClose={() => editText(undefined)}
    />
  );
}
