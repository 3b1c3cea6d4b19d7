/** YAPNE's JSON. Its `arcSemantics` say what inhibitor arcs and capacities mean, and have defaults. */
import { InputError } from '../../net/input-error.ts';
import type { NetNode } from '../../net/net.ts';
import { quoteName } from '../../question/tokens.ts';
import { Draft, refusal, type Editable, type Reading } from '../draft.ts';
import { Graph } from '../graph.ts';
import { untangle } from '../positions.ts';
import { excerpt } from '../text.ts';
import {
  countIn,
  fieldsIn,
  inspectFields,
  isMissing,
  listIn,
  pointIn,
  textIn,
  type Fields,
} from './values.ts';

const words = (text: string): Set<string> => new Set(text.split(' '));
const KNOWN = {
  file: words('id name description places transitions arcs arcSemantics dataVariables'),
  places: words('id label position tokens capacity finalMarking radius'),
  transitions: words(
    'id label position width height isEnabled priority delay silent precondition postcondition',
  ),
  arcs: words('id label source target weight type points'),
};

class YapneReader {
  private readonly draft = new Draft();
  private readonly graph = new Graph(this.draft);
  private readonly semantics: Fields;
  private readonly priorities = new Set<unknown>();
  private readonly goal: string[] = [];

  constructor(private readonly file: Fields) {
    this.semantics = fieldsIn(file.arcSemantics, '"arcSemantics"');
  }

  read(): Reading {
    const { draft, file, goal } = this;
    inspectFields(file, KNOWN.file, draft);
    for (const place of this.entries('places')) this.readPlace(place);
    for (const transition of this.entries('transitions')) this.readTransition(transition);
    for (const arc of this.entries('arcs')) this.readArc(arc);
    if (this.priorities.size > 1) draft.drop('priorities');
    if (goal.length > 0) {
      draft.questions.push(`reach ${goal.join(' and ')}`);
      draft.foreign = { finalMarkings: 1 };
    }
    if (typeof file.name === 'string') draft.name = file.name || undefined;
    untangle(draft);
    return draft.finish();
  }

  private *entries(list: 'places' | 'transitions' | 'arcs'): Generator<Fields> {
    for (const entry of listIn(this.file[list], `"${list}"`)) {
      const fields = fieldsIn(entry, `each of the ${list}`);
      inspectFields(fields, KNOWN[list], this.draft);
      yield fields;
    }
  }

  private addLooks(node: Editable<NetNode>, { label, position }: Fields): void {
    if (typeof label === 'string' && label.trim() && label !== node.id) node.label = label;
    node.position = pointIn(position);
    this.graph.add(node.id, node, {});
  }

  private readPlace(fields: Fields): void {
    const place = this.draft.addPlace(textIn(fields.id, 'the id of a place'), {});
    this.addLooks(place, fields);
    const name = excerpt(place.label ?? place.id);
    const { capacityRule = 'strict' } = this.semantics;
    place.tokens = countIn(fields.tokens ?? 0, `the marking of ${name}`);
    if (!isMissing(fields.capacity)) {
      if (capacityRule === 'clamp')
        throw new InputError(
          `${name} loses the tokens above its capacity (the rule "clamp"), which is not supported`,
        );
      if (capacityRule === 'strict') place.capacity = countIn(fields.capacity, `the capacity of ${name}`);
    }
    if (!fields.finalMarking) return;
    const count = countIn(fields.finalMarking, `the final marking of ${name}`);
    place.foreign = { final: { 0: count } };
    this.goal.push(`${quoteName(place.id)} = ${count}`);
  }

  private readTransition(fields: Fields): void {
    const { draft } = this;
    const { label, silent, delay, priority, precondition, postcondition } = fields;
    const isGiven = (text: unknown): boolean => typeof text === 'string' && text.trim() !== '';
    const transition = draft.addTransition(textIn(fields.id, 'the id of a transition'), {});
    this.addLooks(transition, fields);
    if (silent || !isGiven(label)) transition.silent = true;
    if (delay) draft.drop('time');
    if (isGiven(precondition) || isGiven(postcondition)) draft.drop('data');
    this.priorities.add(priority ?? 1);
  }

  private readArc(fields: Fields): void {
    const { draft, graph } = this;
    const { specialArcsBidirectional = true, inhibitorUsesWeight = false } = this.semantics;
    // Some of YAPNE's own examples say "normal".
    const type = textIn(fields.type ?? 'regular', 'the type of an arc').replace(/^normal$/, 'regular');
    if (type === 'reset') throw refusal('reset', {});
    if (type !== 'regular' && type !== 'read' && type !== 'inhibitor')
      throw new InputError(`arcs of the type ${excerpt(type)} are not supported`);
    const [source, target] = ['source', 'target'].map((end) => textIn(fields[end], `the ${end} of an arc`));
    const ends = graph.ends(source, target, {});
    const name = `arc from ${excerpt(source)} to ${excerpt(target)}`;
    if (type !== 'regular' && !ends.fromPlace && !specialArcsBidirectional)
      return draft.warn(`As in YAPNE, the ${type} ${name} does nothing. It is left out.`);
    const given = countIn(fields.weight ?? 1, `the weight of the ${name}`);
    const weight = given === 0 || (type === 'inhibitor' && !inhibitorUsesWeight) ? 1 : given;
    if (weight !== given)
      draft.warn(`As in YAPNE, the ${type} ${name} acts with the weight 1, not ${given}.`);
    const points = listIn(fields.points, `the points of the ${name}`).flatMap(
      (point) => pointIn(point) ?? [],
    );
    graph.join(ends, { guard: type === 'regular' ? undefined : type, weight, points }, {});
  }
}

export function readYapne(file: Fields): Reading {
  return new YapneReader(file).read();
}
