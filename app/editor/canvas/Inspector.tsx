/** The bar under the drawing while it is edited: the fields of what is selected, or else a hint. */
import { Expand, Play } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { nameOf, quoteName, spell, type Arc, type Net, type Place } from '../../../src/internal/model.ts';
import { GAME } from '../../game/commands.ts';
import { geometryOf, type NodeFigure } from '../../scene/net/geometry.ts';
import { edit, useCompiled, useNet } from '../../store/document.ts';
import { focusDrawing } from '../../store/focus.ts';
import { useInterface } from '../../store/interface.ts';
import { conditionsText, withConditions } from '../../store/net/conditions.ts';
import { isEmpty, sizeOf, type Part } from '../../store/net/part.ts';
import { useSelection } from '../../store/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { ALIGN, ARRANGE } from '../commands/arrange.ts';
import { DRAW } from '../commands/draw.ts';
import { EDIT } from '../commands/edit.ts';
import { crowding } from '../edits/arrange.ts';
import { restyleArcs, styleOf, type ArcStyle } from '../edits/structure.ts';
import { rename, setCapacity, setTokens, setWeight } from '../edits/values.ts';
import { useNewNode, useTool, type Tool } from '../tools/tool.ts';
import { Field } from './Field.tsx';

const HINTS: Record<Tool, string> = {
  select: 'Double-click the paper for a place. Drag from the rim of a node for an arc.',
  place: 'Click the paper to add a place.',
  transition: 'Click the paper to add a transition.',
  ordinary: 'Drag from one node to another, or click them in turn.',
  read: 'Join a place and a transition. A read arc needs tokens and leaves them.',
  inhibitor: 'Join a place and a transition. An inhibitor arc needs the place empty.',
  note: 'Click the paper to write a note.',
};
const STYLES: readonly { value: ArcStyle; title: string }[] = [
  { value: 'ordinary', title: 'Ordinary' },
  { value: 'read', title: 'Read' },
  { value: 'inhibitor', title: 'Inhibitor' },
];

/** Empty where the items differ. */
function shared<Item>(items: readonly Item[], read: (item: Item) => number | string | undefined): string {
  return items.every((item) => read(item) === read(items[0])) ? `${read(items[0]) ?? ''}` : '';
}

type LabelledProps = Omit<ComponentProps<typeof Field>, 'commit'> & { change(net: Net, text: string): Net };

function Labelled({ change, ...field }: LabelledProps): ReactNode {
  return (
    <label className="labelled">
      <span>{field.label}</span>
      <Field {...field} commit={(text) => edit((net) => change(net, text))} />
    </label>
  );
}

function Range(): ReactNode {
  const net = useNet();
  const [first] = useCompiled().parameters;
  return (
    first && (
      <Labelled
        label="Range"
        value={conditionsText(net)}
        placeholder={`such as 1 <= ${quoteName(first.name)} <= 8`}
        change={withConditions}
      />
    )
  );
}

function Name({ figure: { node, kind, index } }: { readonly figure: NodeFigure }): ReactNode {
  const compiled = useCompiled();
  const spelled = spell(kind === 'place' ? compiled.places : compiled.transitions, index);
  return (
    <>
      <Labelled label="Label" value={nameOf(node)} change={(net, text) => rename(net, node.id, text)} />
      {spelled !== quoteName(nameOf(node)) && (
        <span className="muted" title="Another node has this name too">
          In questions: <code>{spelled}</code>
        </span>
      )}
    </>
  );
}

function PlaceFields({
  places,
  ids,
}: {
  readonly places: readonly Place[];
  readonly ids: Part['nodes'];
}): ReactNode {
  return (
    <>
      <Labelled
        label="Tokens"
        className="count"
        value={shared(places, ({ tokens }) => tokens)}
        change={(net, text) => setTokens(net, ids, text)}
      />
      <Labelled
        label="Capacity"
        className="count"
        placeholder="∞"
        value={shared(places, ({ capacity }) => capacity)}
        change={(net, text) => setCapacity(net, ids, text)}
      />
      {places.some(({ tokens }) => typeof tokens === 'string') && <Range />}
    </>
  );
}

function ArcFields({ arcs, ids }: { readonly arcs: readonly Arc[]; readonly ids: Part['arcs'] }): ReactNode {
  return (
    <>
      <Labelled
        label="Weight"
        className="count"
        value={shared(arcs, ({ weight }) => weight)}
        change={(net, text) => setWeight(net, ids, text)}
      />
      <Segmented
        label="Kind of arc"
        options={STYLES}
        value={shared(arcs, styleOf) as ArcStyle}
        onChange={(style) => edit((net) => restyleArcs(net, ids, style))}
      />
      <CommandButton command={DRAW.reverse} />
    </>
  );
}

function Selected({ part }: { readonly part: Part }): ReactNode {
  const net = useNet();
  const { isNew } = useNewNode();
  const places = net.places.filter(({ id }) => part.nodes.has(id));
  const arcs = part.nodes.size > 0 ? [] : net.arcs.filter(({ id }) => part.arcs.has(id));
  const single = part.nodes.size === 1 ? geometryOf(net).byId.get([...part.nodes][0]) : undefined;
  const kind = single ? (single.kind === 'place' ? 'Place' : 'Transition') : arcs.length > 0 ? 'Arc' : 'Note';
  return (
    <>
      <strong>
        {part.nodes.size > 1
          ? `${part.nodes.size} nodes`
          : single || sizeOf(part) === 1
            ? kind
            : `${sizeOf(part)} selected`}
      </strong>
      {single && <Name figure={single} />}
      {places.length > 0 && <PlaceFields places={places} ids={part.nodes} />}
      {arcs.length > 0 && <ArcFields arcs={arcs} ids={part.arcs} />}
      {isNew && <span className="muted hint clipped">Type to name it. Esc brings back the shortcuts.</span>}
      <div className="buttons push">
        {part.nodes.size > 1 &&
          [ALIGN.middle, ALIGN.centre, ALIGN.across, ALIGN.down].map((command) => (
            <CommandButton key={command.id} command={command} />
          ))}
        {kind === 'Note' && sizeOf(part) === 1 && <CommandButton command={DRAW.rename} />}
        <CommandButton command={EDIT.remove} />
      </div>
    </>
  );
}

export function Inspector(): ReactNode {
  const part = useSelection();
  const { transitions, parameters } = useCompiled();
  const isCrowded = crowding(useNet()) > 1;
  const tool = useTool((state) => state.tool);
  const presenting = useInterface((state) => state.presenting);
  if (!isEmpty(part) && !presenting) {
    return (
      <div className="drawing-bar" role="group" aria-label="Selection">
        <Selected part={part} />
      </div>
    );
  }
  return (
    <div className="drawing-bar">
      <Button
        small
        icon={Play}
        disabled={transitions.length === 0}
        onClick={() => (focusDrawing(), GAME.toggle.run())}
      >
        Play the token game
      </Button>
      {isCrowded && !presenting && (
        <Button small icon={Expand} onClick={ARRANGE.spread.run}>
          {ARRANGE.spread.title}
        </Button>
      )}
      {parameters.length > 0 && !presenting && <Range />}
      <span className="muted hint clipped">
        {presenting ? 'Click a transition to fire it.' : HINTS[tool]}
      </span>
    </div>
  );
}
