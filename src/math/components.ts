import type { Work } from './work.ts';

/**
 * Tarjan's strongly connected components, without recursion. Gives each node the number of its component.
 * No arc leads to a component with a higher number.
 */
export function* strongComponents(successors: readonly (readonly number[])[]): Work<number[]> {
  const component = successors.map(() => -1);
  const entered = successors.map(() => -1);
  const open: number[] = [];
  let [clock, components] = [0, 0];
  const enter = (node: number): { node: number; next: number; lowest: number } => {
    open.push(node);
    return { node, next: 0, lowest: (entered[node] = clock++) };
  };
  for (const root of successors.keys()) {
    const path = entered[root] < 0 ? [enter(root)] : [];
    for (let top; (top = path.at(-1));) {
      const target = successors[top.node][top.next++];
      if (target === undefined) {
        path.pop();
        if (top.lowest === entered[top.node]) {
          while (component[top.node] < 0) component[open.pop() as number] = components;
          components++;
        }
        const above = path.at(-1);
        if (above) above.lowest = Math.min(above.lowest, top.lowest);
      } else if (entered[target] < 0) {
        path.push(enter(target));
        if (clock % 4096 === 0) yield;
      } else if (component[target] < 0) top.lowest = Math.min(top.lowest, entered[target]);
    }
  }
  return component;
}
