/** The Karp-Miller tree, the coverability graph or the reachability graph, as it grows. */
import { useDeferredValue, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { printLabel, type Construction } from '../../../src/internal/karp-miller.ts';
import { InputError, nameOf } from '../../../src/internal/model.ts';
import { TreeView } from '../../scene/diagram/TreeView.tsx';
import { useCompiled } from '../../store/document.ts';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { counted, sentence } from '../../ui/wording.ts';
import { clearColouring, useColouring } from './colouring.ts';
import { ColouringNote } from './ColouringNote.tsx';
import { componentsOf } from './components.ts';
import { Frame } from './Frame.tsx';
import { pointersFrom } from './looks.ts';
import { NodeDetails } from './NodeDetails.tsx';
import { searchLabels } from './search.ts';
import { useNotation } from './settings.ts';
import { Summary } from './Summary.tsx';
import { Transport } from './Transport.tsx';
import { useDiagram } from './useDiagram.ts';
import { useGrowth } from './useGrowth.ts';
import { useNodeOnNet } from './useNodeOnNet.ts';

const NAMES = {
  tree: 'Karp-Miller tree',
  coverability: 'coverability graph',
  reachability: 'reachability graph',
};

export function Forward(construction: Construction): ReactNode {
  const { kind } = construction;
  const net = useCompiled();
  const notation = useNotation();
  const colouring = useColouring((state) => (kind === 'reachability' ? state.colouring : undefined));
  const growth = useGrowth(construction, colouring !== undefined);
  const { nodes, edges, lastStep, outcome, job } = growth;
  const [choice, setChoice] = useState<number | 'latest'>();
  const [query, setQuery] = useState('');

  const latestEdge = choice === 'latest' && lastStep && 'to' in lastStep ? lastStep : undefined;
  const chosen = choice === 'latest' ? (latestEdge?.to ?? nodes.length - 1) : choice;
  const selected = chosen !== undefined && nodes[chosen] ? chosen : undefined;
  const clover = useMemo(() => new Set(outcome?.clover), [outcome]);
  const telling = useMemo(() => ({ net, nodes, notation }), [net, nodes, notation]);

  const isWholeGraph = kind === 'reachability' && Boolean(outcome?.complete);
  const components = useMemo(
    () => (isWholeGraph ? componentsOf(nodes, edges) : undefined),
    [isWholeGraph, nodes, edges],
  );
  const diagram = useDiagram(telling, edges, clover, components);
  const pointers = useMemo(
    () => (selected === undefined ? [] : pointersFrom(nodes[selected], selected)),
    [nodes, selected],
  );
  // An edge to a node that is there already is no acceleration.
  const { scene, replay } = useNodeOnNet(net, nodes, selected, !latestEdge);
  const component = selected === undefined ? undefined : components?.of(selected);
  const lit = useMemo(() => {
    const covered =
      selected === undefined ? undefined : nodes[selected].accelerations?.map(({ ancestor }) => ancestor);
    return new Set(scene?.lit ?? covered ?? (component && !component.terminal ? component.nodes : []));
  }, [scene, nodes, selected, component]);

  const sought = useDeferredValue(query.trim());
  const search = useMemo(() => (sought ? searchLabels(net, nodes, sought) : undefined), [net, nodes, sought]);
  const found = useMemo(() => (Array.isArray(search) ? new Set(search) : undefined), [search]);
  const coloured = useMemo(() => {
    if (!colouring) return undefined;
    const parameters = net.parameters.map(({ places }) => nodes[0]?.marking[places[0]]);
    return new Set([...nodes.keys()].filter((node) => colouring.holds(nodes[node].marking, parameters)));
  }, [net, nodes, colouring]);
  function findNext({ key, shiftKey }: KeyboardEvent): void {
    const matches = key === 'Enter' && query.trim() && searchLabels(net, nodes, query);
    if (!Array.isArray(matches) || matches.length === 0) return;
    const next = shiftKey
      ? matches.findLast((node) => node < (selected ?? 0))
      : matches.find((node) => node > (selected ?? -1));
    setChoice(next ?? matches.at(shiftKey ? -1 : 0));
  }

  const marked = found ?? coloured;
  const finishing = growth.finished && !growth.atEnd;
  const tools = (
    <>
      <Transport
        unit={kind === 'tree' ? 'node' : 'edge'}
        position={growth.position}
        atEnd={growth.atEnd}
        finishing={finishing}
        waiting={scene !== undefined}
        onSeek={(position) => {
          growth.seek(position);
          setChoice('latest');
        }}
        onFinish={() => {
          growth.seek(Infinity);
          setChoice(undefined);
        }}
      />
      <input
        type="search"
        className="field explorer-search"
        aria-label="Find a marking, or colour by a condition"
        placeholder="Find or colour"
        title="A label such as (1,0,w), or >= and a label, or a condition such as p >= 2"
        aria-invalid={search instanceof InputError}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={findNext}
      />
      <span className="muted explorer-count">
        {counted(nodes.length, 'node')}
        {kind !== 'tree' && `, ${counted(Math.max(0, growth.position - 1), 'edge')}`}
      </span>
    </>
  );
  const details = (
    <>
      {(job.status !== 'running' || finishing) && (
        <JobStatus job={{ ...job, cancel: () => growth.seek(growth.position) }} />
      )}
      {search instanceof InputError && (
        <Callout>{sentence(search.problem)} Type a label, or &gt;= and a label, or a condition.</Callout>
      )}
      {colouring?.choices}
      {marked && (
        <ColouringNote
          caption={
            found
              ? `The nodes found.${found.size > 0 ? ' Enter goes to the next.' : ''}`
              : (colouring?.caption ?? '')
          }
          coloured={marked.size}
          of={nodes.length}
          complete={Boolean(outcome?.complete)}
          onRemove={found ? () => setQuery('') : clearColouring}
        />
      )}
      <div className="stack" aria-live="polite">
        {latestEdge && (
          <p>
            From node {latestEdge.from + 1}, {nameOf(net.transitions[latestEdge.transition])} leads to a label
            that is there already.
          </p>
        )}
        {selected !== undefined && (
          <NodeDetails
            telling={telling}
            index={selected}
            inClover={clover.has(selected)}
            component={component}
            onReplay={replay}
          />
        )}
      </div>
      {(selected === undefined || (choice === 'latest' && outcome)) && (
        <Summary kind={kind} telling={telling} outcome={outcome} components={components} />
      )}
    </>
  );
  return (
    <Frame tools={tools} details={details}>
      <TreeView
        name={NAMES[kind]}
        diagram={diagram}
        selected={selected}
        found={marked}
        pointers={pointers}
        lit={lit}
        passingLabel={scene && printLabel(net, scene.label, notation)}
        onSelect={setChoice}
      />
    </Frame>
  );
}
