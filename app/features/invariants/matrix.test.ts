import { expect, test } from 'vitest';
import { compiled } from '../../../src/testing/nets.ts';
import { incidenceText } from './matrix.ts';

test('the matrix has a row for each place, and names stay text in a spreadsheet', () => {
  const net = compiled('pl a; pl {=b}; tr t a*2 -> {=b}; tr {say "u"} a -> a');
  expect(incidenceText(net)).toBe('\tt\t"say ""u"""\na\t-2\t0\n\'=b\t1\t0\n');
});
