/** The strongly connected components of a complete reachability graph, and what to say of them. */
import { finishNow, strongComponents, type Edge, type TreeNode } from '../../../src/internal/karp-miller.ts';
import { grouped } from '../../../src/internal/model.ts';
import type { Group } from '../../scene/diagram/diagram.ts';
import { counted } from '../../ui/wording.ts';

export interface Component {
  readonly nodes: number[];
  /** No edge leaves it. */
  terminal: boolean;
}

export interface Components {
  readonly all: readonly Component[];
  of(node: number): Component;
}

export function componentsOf(
  nodes: readonly Pick<TreeNode, 'parent'>[],
  edges: readonly Pick<Edge, 'from' | 'to'>[],
): Components {
  const successors = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, node) => successors[parent]?.push(node));
  for (const { from, to } of edges) successors[from].push(to);
  const numbers = finishNow(strongComponents(successors));
  const all: Component[] = [];
  numbers.forEach((number, node) => {
    const component = (all[number] ??= { nodes: [], terminal: true });
    component.nodes.push(node);
    component.terminal &&= successors[node].every((next) => numbers[next] === number);
  });
  return { all, of: (node) => all[numbers[node]] };
}

/** A marking that is a component by itself, and is left again, needs no frame. */
export function groupsOf({ all }: Components): Group[] {
  return all
    .filter(({ nodes, terminal }) => terminal || nodes.length > 1)
    .map(({ nodes, terminal }) => ({
      nodes,
      title: terminal ? 'terminal' : '',
      tone: terminal ? 'good' : 'plain',
    }));
}

export function describeComponents({ all }: Components): string {
  if (all.length === 1) return 'It is one strongly connected component: every marking leads to every other.';
  const terminal = all.filter((component) => component.terminal).length;
  return (
    `It has ${counted(all.length, 'strongly connected component')}, and ${grouped(terminal)} ` +
    `${terminal === 1 ? 'is' : 'are'} terminal: once there, the net never leaves.`
  );
}

export function describeComponent({ nodes, terminal }: Component): string {
  if (nodes.length === 1)
    return terminal
      ? 'It is a terminal component by itself: the net never leaves it.'
      : 'Once the net has left this marking, it never comes back.';
  return (
    `Its component has ${counted(nodes.length, 'marking')}, which all lead to one another. ` +
    (terminal
      ? 'It is terminal: the net never leaves it.'
      : 'The net can leave it, and then never comes back.')
  );
}
