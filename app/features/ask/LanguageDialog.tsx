import type { ReactNode } from 'react';
import { Dialog } from '../../ui/Dialog.tsx';
import { VERB_GUIDE } from './verbs.ts';

const CONDITIONS = [
  ['reach {p: 1, q: 2}', 'exactly this marking; other places hold 0'],
  ['reach (1, 2, 0)', 'the same, with the places in the explorer’s order'],
  ['1 <= p + 2*q <= 8', 'compare sums with = != < <= > >='],
  ['a + 2*b mod 3 = 1', 'the remainder of the whole sum'],
  ['enabled(t), deadlock', 'what can fire'],
  ['not (p = 0 or q = 0)', 'join with and, or, not, or with ∧ ∨ ¬; a comma is and'],
  ['"waiting room" >= 1', 'quotes for a name with spaces'],
  ['safe # Is one bit enough?', 'a remark, shown in the list'],
];

function Rows({ title, rows }: { readonly title: string; readonly rows: string[][] }): ReactNode {
  return (
    <tbody>
      <tr>
        <th colSpan={2} scope="rowgroup">
          {title}
        </th>
      </tr>
      {rows.map(([example, meaning]) => (
        <tr key={example}>
          <td>
            <code>{example}</code>
          </td>
          <td>{meaning}</td>
        </tr>
      ))}
    </tbody>
  );
}

export default function LanguageDialog(): ReactNode {
  return (
    <Dialog
      title="How to ask"
      description="Or skip the syntax: “Set target on the drawing” writes the question for you."
    >
      <table className="question-guide" tabIndex={0}>
        <Rows
          title="Questions"
          rows={Object.values(VERB_GUIDE).map(({ example, meaning }) => [example, meaning])}
        />
        <Rows title="Conditions" rows={CONDITIONS} />
      </table>
    </Dialog>
  );
}
