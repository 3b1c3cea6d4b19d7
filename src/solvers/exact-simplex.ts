/**
 * The simplex method in exact arithmetic, for small programs: it loads nothing and never rounds. Bounded
 * variables as in Dutertre and de Moura (2006), with Bland's rule against cycling.
 */
import { abs, gcd } from '../math/integers.ts';
import type { Sum } from '../math/sum.ts';
import type { Bounds, LinearOutcome, LinearProgram } from './linear-program.ts';

/** denominator * basic = Σ factors[slot] * (the variable in that slot); numerator is that sum's value. */
interface Line {
  basic: number;
  denominator: bigint;
  factors: bigint[];
  numerator: bigint;
}

function reduce(line: Line): void {
  let divisor = line.denominator;
  for (let slot = 0; slot < line.factors.length && divisor !== 1n; slot++) {
    if (line.factors[slot] !== 0n) divisor = gcd(divisor, line.factors[slot]);
  }
  if (divisor === 1n) return;
  line.denominator /= divisor;
  line.numerator /= divisor;
  line.factors = line.factors.map((factor) => factor && factor / divisor);
}

function approximate({ numerator, denominator }: Line): number {
  return Number(numerator / denominator) + Number(((numerator % denominator) << 52n) / denominator) / 2 ** 52;
}

export class ExactSimplex implements LinearProgram {
  /** The program's variables, then one for each row. */
  private readonly bounds: Bounds[];
  private readonly lines: Line[] = [];
  /** The variables that are not basic, and their values, which are whole numbers within their bounds. */
  private readonly slots: number[];
  private readonly values: bigint[];

  constructor(private readonly size: number) {
    this.slots = Array.from({ length: size }, (_, variable) => variable);
    this.values = this.slots.map(() => 0n);
    this.bounds = this.slots.map(() => ({ lower: 0n }));
  }

  addRow(sum: Sum, bounds: Bounds): number {
    this.lines.push(this.express(sum, this.bounds.push(bounds) - 1));
    return this.lines.length - 1;
  }

  setBounds(row: number, bounds: Bounds): void {
    this.bounds[this.size + row] = bounds;
    const slot = this.slots.indexOf(this.size + row);
    if (slot < 0) return;
    if (bounds.lower !== undefined && this.values[slot] < bounds.lower) this.move(slot, bounds.lower);
    if (bounds.upper !== undefined && this.values[slot] > bounds.upper) this.move(slot, bounds.upper);
  }

  solve(objective?: Sum): LinearOutcome {
    // One multiplier for a row cannot express a clash between its own two bounds.
    if (this.bounds.some(({ lower, upper }) => lower !== undefined && upper !== undefined && lower > upper))
      return { kind: 'unknown' };
    const multipliers = this.findSolution();
    if (multipliers) return { kind: 'infeasible', multipliers };
    const least = objective ? this.minimise(objective) : 0;
    if (least === -Infinity) return { kind: 'unbounded' };
    const values = new Float64Array(this.size);
    for (const [slot, variable] of this.slots.entries())
      if (variable < this.size) values[variable] = Number(this.values[slot]);
    for (const line of this.lines) if (line.basic < this.size) values[line.basic] = approximate(line);
    return { kind: 'feasible', values, objective: least };
  }

  dispose(): void {}

  private express(sum: Sum, basic: number): Line {
    const line: Line = { basic, denominator: 1n, factors: this.slots.map(() => 0n), numerator: 0n };
    for (const { variable, factor } of sum) {
      const slot = this.slots.indexOf(variable);
      if (slot >= 0) line.factors[slot] += factor * line.denominator;
      else {
        const other = this.lines.find((candidate) => candidate.basic === variable) as Line;
        const by = factor * line.denominator;
        line.factors = line.factors.map((own, index) => own * other.denominator + by * other.factors[index]);
        line.denominator *= other.denominator;
        reduce(line);
      }
    }
    line.numerator = line.factors.reduce((total, factor, slot) => total + factor * this.values[slot], 0n);
    return line;
  }

  private move(slot: number, value: bigint): void {
    const change = value - this.values[slot];
    this.values[slot] = value;
    if (change !== 0n) for (const line of this.lines) line.numerator += line.factors[slot] * change;
  }

  /** Swaps the line's basic variable into the slot, where it takes this value. */
  private pivot(line: Line, slot: number, value: bigint): void {
    const pivot = line.factors[slot];
    const sign = pivot < 0n ? -1n : 1n;
    line.factors = line.factors.map((factor, index) =>
      index === slot ? sign * line.denominator : factor && -sign * factor,
    );
    line.denominator = sign * pivot;
    [line.basic, this.slots[slot]] = [this.slots[slot], line.basic];
    const used = [...line.factors.keys()].filter((index) => line.factors[index] !== 0n);
    const before = this.values[slot];
    this.values[slot] = value;
    line.numerator = used.reduce((total, index) => total + line.factors[index] * this.values[index], 0n);

    for (const other of this.lines) {
      const by = other.factors[slot];
      if (other === line || by === 0n) continue;
      other.factors[slot] = 0n;
      if (line.denominator !== 1n)
        other.factors = other.factors.map((factor) => factor && factor * line.denominator);
      for (const index of used) other.factors[index] += by * line.factors[index];
      other.numerator = (other.numerator - by * before) * line.denominator + by * line.numerator;
      other.denominator *= line.denominator;
      reduce(other);
    }
  }

  /** The slot with the lowest variable that can move the line's value in this direction. */
  private entering(line: Line, upwards: boolean): number | undefined {
    let best: number | undefined;
    line.factors.forEach((factor, slot) => {
      if (factor === 0n || (best !== undefined && this.slots[best] < this.slots[slot])) return;
      const { lower, upper } = this.bounds[this.slots[slot]];
      if (this.values[slot] !== (factor > 0n === upwards ? upper : lower)) best = slot;
    });
    return best;
  }

  /** Gives Farkas multipliers if there is no solution. */
  private findSolution(): Map<number, bigint> | undefined {
    for (;;) {
      let broken: { line: Line; bound: bigint; tooLow: boolean } | undefined;
      for (const line of this.lines) {
        if (broken && broken.line.basic < line.basic) continue;
        const { lower, upper } = this.bounds[line.basic];
        if (lower !== undefined && line.numerator < lower * line.denominator)
          broken = { line, bound: lower, tooLow: true };
        else if (upper !== undefined && line.numerator > upper * line.denominator)
          broken = { line, bound: upper, tooLow: false };
      }
      if (!broken) return undefined;
      const { line, bound, tooLow } = broken;
      const slot = this.entering(line, tooLow);
      if (slot !== undefined) {
        this.pivot(line, slot, bound);
        continue;
      }
      const terms: [number, bigint][] = [
        [line.basic, -line.denominator],
        ...this.slots.map((variable, index): [number, bigint] => [variable, line.factors[index]]),
      ];
      const onRows = terms.filter(([variable, factor]) => variable >= this.size && factor !== 0n);
      return new Map(onRows.map(([variable, factor]) => [variable - this.size, tooLow ? factor : -factor]));
    }
  }

  private minimise(objective: Sum): number {
    const cost = this.express(objective, -1);
    this.lines.push(cost);
    let slot;
    while ((slot = this.entering(cost, false)) !== undefined && this.advance(slot, cost.factors[slot] < 0n));
    this.lines.pop();
    return slot === undefined ? approximate(cost) : -Infinity;
  }

  /** Moves the slot's variable until it, or a basic one, meets a bound. False if none ever does. */
  private advance(slot: number, upwards: boolean): boolean {
    const own = this.bounds[this.slots[slot]][upwards ? 'upper' : 'lower'];
    let first: { line?: Line; bound: bigint; room: bigint; rate: bigint } | undefined =
      own === undefined ? undefined : { bound: own, room: abs(own - this.values[slot]), rate: 1n };
    for (const line of this.lines) {
      const factor = line.factors[slot];
      const bound =
        factor === 0n || line.basic < 0
          ? undefined
          : this.bounds[line.basic][factor > 0n === upwards ? 'upper' : 'lower'];
      if (bound === undefined) continue;
      const [room, rate] = [abs(bound * line.denominator - line.numerator), abs(factor)];
      const later = first ? room * first.rate - first.room * rate : -1n;
      if (later < 0n || (later === 0n && first?.line && line.basic < first.line.basic))
        first = { line, bound, room, rate };
    }
    if (first?.line) this.pivot(first.line, slot, first.bound);
    else if (first) this.move(slot, first.bound);
    return first !== undefined;
  }
}
