import { Circle, Square } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { geometryOf, type NodeFigure } from '../../scene/net/geometry.ts';
import { useNet } from '../../store/document.ts';
import { focusDrawing } from '../../store/focus.ts';
import { orComplain } from '../../store/messages.ts';
import { selectNodes } from '../../store/selection.ts';
import { connectCurrent, currentNode } from '../tools/keyboard.ts';
import { centreOn } from '../viewport.ts';
import { openFinder, type Purpose } from './finding.ts';

const MOST_SHOWN = 8;

/** Whole names first, then those that start with the text, then those that hold it. */
function matching(nodes: readonly NodeFigure[], text: string): NodeFigure[] {
  const wanted = text.trim().toLowerCase();
  const ranks: NodeFigure[][] = [[], [], []];
  for (const figure of nodes) {
    const [name, id] = [figure.name.toLowerCase(), figure.node.id.toLowerCase()];
    if (name.includes(wanted) || id.includes(wanted))
      ranks[name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2].push(figure);
  }
  return ranks.flatMap((rank) => rank.slice(0, MOST_SHOWN)).slice(0, MOST_SHOWN);
}

export function Finder({ purpose }: { readonly purpose: Purpose }): ReactNode {
  const { nodes } = geometryOf(useNet());
  const list = useId();
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const from = purpose === 'connect' ? currentNode() : undefined;
  const found = matching(from ? nodes.filter(({ kind }) => kind !== from.kind) : nodes, text);
  const title = from ? `Connect ${from.name} to` : 'Find a node';

  const choose = ({ node, centre }: NodeFigure): void => {
    focusDrawing();
    if (from) return orComplain(() => connectCurrent(node.id));
    selectNodes([node.id]);
    centreOn(centre);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') focusDrawing();
    else if (event.key === 'Enter' && found[active]) choose(found[active]);
    else if (event.key === 'ArrowDown') setActive(Math.max(0, Math.min(found.length - 1, active + 1)));
    else if (event.key === 'ArrowUp') setActive(Math.max(0, active - 1));
    else return;
    event.preventDefault();
  };

  return (
    <div className="finder menu">
      <input
        className="field"
        autoFocus
        role="combobox"
        aria-label={title}
        aria-expanded
        aria-controls={list}
        aria-activedescendant={found[active] && `${list}-${active}`}
        placeholder={`${title}…`}
        value={text}
        onChange={({ target }) => (setText(target.value), setActive(0))}
        onKeyDown={press}
        onBlur={() => openFinder(undefined)}
      />
      <div
        id={list}
        role="listbox"
        aria-label="Matching nodes"
        onMouseDown={(event) => event.preventDefault()}
      >
        {found.map((figure, index) => (
          <div
            key={figure.node.id}
            id={`${list}-${index}`}
            className="menu-item"
            role="option"
            aria-selected={index === active}
            data-selected={index === active}
            onPointerMove={() => setActive(index)}
            onClick={() => choose(figure)}
          >
            {figure.kind === 'place' ? <Circle aria-hidden /> : <Square aria-hidden />}
            <span>{figure.name}</span>
            {figure.name === figure.node.label && figure.name !== figure.node.id && (
              <kbd>{figure.node.id}</kbd>
            )}
          </div>
        ))}
      </div>
      {found.length === 0 && <p className="muted">No node has such a name.</p>}
    </div>
  );
}
