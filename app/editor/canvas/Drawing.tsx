/** The net on its paper, with the tools beside it and a bar under it. It fills its parent. */
import { useEffect, type ReactNode } from 'react';
import { GAME } from '../../game/commands.ts';
import { GameBar } from '../../game/GameBar.tsx';
import { ParameterBar } from '../../game/ParameterBar.tsx';
import { useGame } from '../../game/state.ts';
import { useDocument } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { notifyError } from '../../store/messages.ts';
import { clearSelection } from '../../store/selection.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { ARRANGE } from '../commands/arrange.ts';
import { TOOLS } from '../commands/draw.ts';
import { VIEW } from '../commands/view.ts';
import { placeUnplaced, useLayingOut } from '../layout/automatic.ts';
import { editText, useTextTarget, useTool } from '../tools/tool.ts';
import { fitView, useViewport } from '../viewport.ts';
import { Caption, Refusal } from './Caption.tsx';
import { Finder } from './Finder.tsx';
import { useFinder } from './finding.ts';
import { InPlaceEditor } from './InPlaceEditor.tsx';
import { Inspector } from './Inspector.tsx';
import { Announcer, NodeList } from './NodeList.tsx';
import { useFieldLayer } from './OverPlaces.tsx';
import { Surface } from './Surface.tsx';
import { nameNewNodesByTyping } from './type-to-name.ts';
import './drawing.css';

/** A net that is opened comes into view, and any node with no position gets one. */
function followDocument(): () => void {
  const settle = (justOpened: boolean): void => {
    if (justOpened) {
      editText(undefined);
      fitView();
    }
    placeUnplaced(justOpened).catch((error) => notifyError('The net could not be laid out', error));
  };
  settle(true);
  return useDocument.subscribe(({ net, opened }, before) => {
    // Afterwards, so that every other listener sees the changes in their order.
    if (net !== before.net || opened !== before.opened)
      queueMicrotask(() => settle(opened !== before.opened));
  });
}

function ToolStrip(): ReactNode {
  useTool();
  useDocument((state) => state.net);
  useGame((state) => !state.game && !state.asking);
  return (
    <div className="tool-strip" role="group" aria-label="Tools">
      {TOOLS.map((command) => (
        <CommandButton key={command.id} command={command} side="right" />
      ))}
      <hr />
      <CommandButton command={GAME.toggle} side="right" />
      <CommandButton command={ARRANGE.layout} side="right" />
      <CommandButton command={VIEW.find} side="right" />
    </div>
  );
}

function ZoomLevel(): ReactNode {
  return <span>{useViewport(({ zoom }) => Math.max(1, Math.round(zoom * 100)))}%</span>;
}

function ZoomButtons(): ReactNode {
  if (useInterface(({ presenting, embedded }) => presenting && !embedded)) return null;
  return (
    <div className="zoom" role="group" aria-label="Zoom">
      <CommandButton command={VIEW.zoomOut} small />
      <ZoomLevel />
      <CommandButton command={VIEW.zoomIn} small />
      <CommandButton command={VIEW.fit} small />
    </div>
  );
}

function PaperStatus(): ReactNode {
  const isBlank = useDocument(
    ({ net }) => net.places.length + net.transitions.length + (net.notes?.length ?? 0) === 0,
  );
  const presenting = useInterface((state) => state.presenting);
  if (useLayingOut().behaviour !== undefined) {
    return (
      <p className="drawing-hint" role="status">
        <Spinner /> Laying out the net…
      </p>
    );
  }
  return (
    isBlank &&
    !presenting && <p className="drawing-hint blank">Double-click anywhere to draw the first place.</p>
  );
}

function Bar(): ReactNode {
  const game = useGame((state) => state.game);
  const asking = useGame((state) => state.asking);
  return game ? <GameBar game={game} /> : asking ? <ParameterBar /> : <Inspector />;
}

function keepFieldLayer(layer: HTMLElement | null): void {
  useFieldLayer.setState({ layer });
}

export function Drawing(): ReactNode {
  const presenting = useInterface((state) => state.presenting);
  const { target } = useTextTarget();
  const { purpose } = useFinder();
  useEffect(followDocument, []);
  useEffect(nameNewNodesByTyping, []);
  useEffect(() => {
    clearSelection();
    fitView();
  }, [presenting]);

  return (
    <div className="drawing">
      {!presenting && <ToolStrip />}
      <div className="paper">
        <Surface />
        <NodeList />
        <Announcer />
        <div ref={keepFieldLayer} className="field-layer" />
        <PaperStatus />
        <Caption />
        <Refusal />
        <ZoomButtons />
        {target && <InPlaceEditor key={JSON.stringify(target)} target={target} />}
        {purpose && <Finder purpose={purpose} />}
      </div>
      <Bar />
    </div>
  );
}
