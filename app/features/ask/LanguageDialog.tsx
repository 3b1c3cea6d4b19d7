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

const RUNS = [
  ['ltl G F p = 1', 'again and again; G is always, and F is eventually'],
  ['ltl G (p = 1 -> F q = 1)', 'the one leads to the other; -> is implies'],
  ['ltl p = 1 U fires(t)', 'p = 1 until t fires, which it must; X is after one step'],
  ['ltl F q = 1 assuming weak(t)', 'only runs where t fires if it is enabled for good'],
  ['ltl F q = 1 assuming strong(t)', 'or if it is enabled again and again; strong alone covers all'],
  ['ctl AG EF p = 1', 'A is on all paths, and E on some: AX EX AF EF AG EG'],
  ['ctl E(p = 1 U q = 1)', 'until, on some path; A(… U …) on all'],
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
      description="Or skip the syntax: “Set target on the drawing” and “Ask about runs” write the question for you."
    >
      <table className="question-guide" tabIndex={0}>
        <Rows
          title="Questions"
          rows={Object.values(VERB_GUIDE).map(({ example, meaning }) => [example, meaning])}
        />
        <Rows title="Conditions" rows={CONDITIONS} />
        <Rows title="Formulas about runs" rows={RUNS} />
      </table>
    </Dialog>
  );
}
