/** The JSON of "I love Petri nets": lists of ids, and tables by id, or for an arc by `"source,target"`. */
import { InputError } from '../../net/input-error.ts';
import { Draft, type Reading } from '../draft.ts';
import { Graph } from '../graph.ts';
import { silenceUnlabelled } from '../ilpn.ts';
import { untangle } from '../positions.ts';
import { excerpt } from '../text.ts';
import { countIn, fieldsIn, inspectFields, listIn, pointIn, textIn, type Fields } from './values.ts';

const KNOWN = new Set(['places', 'transitions', 'arcs', 'actions', 'labels', 'marking', 'layout']);

export function readIlpnJson(file: Fields): Reading {
  const draft = new Draft();
  const graph = new Graph(draft);
  const table = (name: string): Map<string, unknown> =>
    new Map(Object.entries(fieldsIn(file[name], `"${name}"`)));
  inspectFields(file, KNOWN, draft);
  const layout = table('layout');
  for (const list of ['places', 'transitions']) {
    for (const entry of listIn(file[list], `"${list}"`)) {
      const id = textIn(entry, `each of the ${list}`);
      const node = list === 'places' ? draft.addPlace(id, {}) : draft.addTransition(id, {});
      node.position = pointIn(layout.get(id));
      graph.add(id, node, {});
    }
  }
  for (const [id, count] of table('marking'))
    draft.declaredPlace(id, {}).tokens = countIn(count, `the marking of ${excerpt(id)}`);

  const labelled = new Set<string>();
  for (const [id, label] of table('labels')) {
    const node = draft.transitions.get(id) ?? draft.places.get(id);
    if (!node) draft.warn(`The label of ${excerpt(id)} is left out, as no node has that id.`);
    if (!node || !label) continue;
    if (label !== id) node.label = textIn(label, `the label of ${excerpt(id)}`);
    if (draft.transitions.has(id)) labelled.add(id);
  }
  silenceUnlabelled(draft, labelled);

  for (const [pair, count] of table('arcs')) {
    const ids = pair
      .split(',')
      .map((id) => (draft.places.has(id) || draft.transitions.has(id) ? id : id.trim()));
    if (ids.length !== 2) throw new InputError(`an arc is named "source,target", not ${excerpt(pair)}`);
    const points = [layout.get(pair)].flat().flatMap((point) => pointIn(point) ?? []);
    const weight = countIn(count, `the weight of ${excerpt(pair)}`);
    graph.join(graph.ends(ids[0], ids[1], {}), { weight, points }, {});
  }
  untangle(draft);
  return draft.finish();
}
