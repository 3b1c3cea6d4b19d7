/** The incidence matrix: a row for each place, a column for each transition, and what firing adds. */
import { nameOf, type CompiledNet } from '../../../src/internal/model.ts';

/** Its top left corner, of at most this many rows and columns. */
export function incidence(net: CompiledNet, limit = Infinity): number[][] {
  const transitions = net.transitions.slice(0, limit);
  const rows = net.places.slice(0, limit).map(() => transitions.map(() => 0));
  transitions.forEach(({ effect }, column) => {
    for (const { place, count } of effect) if (place < rows.length) rows[place][column] = count;
  });
  return rows;
}

/** A name as a cell that a spreadsheet reads as text, never as a formula or as several cells. */
function cell(name: string): string {
  const text = /^[=+\-@\s]/.test(name) ? `'${name}` : name;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** With tabs between the cells, as spreadsheets paste it. */
export function incidenceText(net: CompiledNet): string {
  const head = ['', ...net.transitions.map((transition) => cell(nameOf(transition)))];
  const body = incidence(net).map((row, place) => [cell(nameOf(net.places[place])), ...row]);
  return [head, ...body].map((row) => `${row.join('\t')}\n`).join('');
}
