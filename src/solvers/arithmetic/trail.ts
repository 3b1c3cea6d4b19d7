/** Conflict-driven clause learning: the assignment so far, unit propagation, and what each conflict teaches. */
import { negate, type Lemma, type Literal } from '../../math/clauses.ts';

const ACTIVITY_GROWTH = 1.05;

export class Trail {
  /** The true literals, oldest first. */
  readonly literals: Literal[] = [];
  /** By proposition: how much it took part in recent conflicts. */
  readonly activity: number[] = [];
  /** The empty clause, once it is derived. */
  contradiction: Lemma | undefined;
  private readonly truth: boolean[] = [];
  private readonly watchers: Lemma[][] = [];
  private readonly levelOf: number[] = [];
  private readonly reasonOf: (Lemma | undefined)[] = [];
  /** Where each decision stands in `literals`. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private bump = 1;

  grow(propositions: number): void {
    while (this.levelOf.length < propositions) {
      this.truth.push(false, false);
      this.watchers.push([], []);
      this.levelOf.push(0);
      this.reasonOf.push(undefined);
      this.activity.push(0);
    }
  }

  isTrue(literal: Literal): boolean {
    return this.truth[literal];
  }

  isOpen(literal: Literal): boolean {
    return !this.truth[literal] && !this.truth[negate(literal)];
  }

  decide(literal: Literal): void {
    this.decisions.push(this.literals.length);
    this.assign(literal, undefined);
  }

  undoTo(level: number): void {
    if (this.decisions.length <= level) return;
    for (const literal of this.literals.splice(this.decisions[level])) this.truth[literal] = false;
    this.decisions.length = level;
    this.propagated = Math.min(this.propagated, this.literals.length);
  }

  /** Takes a clause with no repeated literal, at any time. */
  add(lemma: Lemma): void {
    const { literals } = lemma;
    const falseSince = (literal: Literal): number =>
      this.truth[negate(literal)] ? this.levelOf[literal >> 1] : Number.MAX_SAFE_INTEGER;
    literals.sort((a, b) => falseSince(b) - falseSince(a));
    if (literals.length > 1) for (const watched of literals.slice(0, 2)) this.watchers[watched].push(lemma);
    else this.undoTo(0);
    if (literals.length === 0 || this.truth[negate(literals[0])]) this.learnFrom(lemma);
    else if (!this.truth[literals[0]] && (literals.length === 1 || this.truth[negate(literals[1])]))
      this.assign(literals[0], lemma);
  }

  /** Goes on until every clause that can force a literal has, learning from the conflicts on the way. */
  propagate(): void {
    while (!this.contradiction && this.propagated < this.literals.length) {
      const conflict = this.visit(negate(this.literals[this.propagated++]));
      if (conflict) this.learnFrom(conflict);
    }
  }

  /** For a clause whose literals are all false. Learns the first unique implication point and jumps back. */
  learnFrom(conflict: Lemma): void {
    const level = conflict.literals.reduce(
      (deepest, literal) => Math.max(deepest, this.levelOf[literal >> 1]),
      0,
    );
    this.undoTo(level);
    if (level === 0) {
      this.contradiction = {
        literals: [],
        by: 'chain',
        chain: [...this.unitsAgainst(conflict.literals), conflict],
      };
      return;
    }
    const [learned, settled]: Literal[][] = [[], []];
    const resolved: Lemma[] = [];
    const seen = new Set<number>();
    let position = this.literals.length;
    for (
      let clause = conflict, pending = 0;
      ;
      clause = this.reasonOf[this.literals[position] >> 1] as Lemma
    ) {
      resolved.push(clause);
      for (const literal of clause.literals) {
        if (seen.has(literal >> 1)) continue;
        seen.add(literal >> 1);
        this.activity[literal >> 1] += this.bump;
        if (this.levelOf[literal >> 1] === level) pending++;
        else (this.levelOf[literal >> 1] === 0 ? settled : learned).push(literal);
      }
      while (!seen.has(this.literals[--position] >> 1));
      if (--pending === 0) break;
    }
    const forced = negate(this.literals[position]);
    this.undoTo(learned.reduce((deepest, literal) => Math.max(deepest, this.levelOf[literal >> 1]), 0));
    this.add({
      literals: [forced, ...learned],
      by: 'chain',
      chain: [...this.unitsAgainst(settled), ...resolved.reverse()],
    });
    this.ageActivity();
  }

  private ageActivity(): void {
    this.bump *= ACTIVITY_GROWTH;
    if (this.bump < 1e100) return;
    this.activity.forEach((value, proposition) => (this.activity[proposition] = value / this.bump));
    this.bump = 1;
  }

  private unitsAgainst(literals: readonly Literal[]): Lemma[] {
    return literals.map((literal) => this.reasonOf[literal >> 1] as Lemma);
  }

  private assign(literal: Literal, reason: Lemma | undefined): void {
    // What holds before any decision gets a lemma of its own, which later chains can cite.
    if (reason && this.decisions.length === 0 && reason.literals.length > 1) {
      const others = reason.literals.filter((other) => other !== literal);
      reason = { literals: [literal], by: 'chain', chain: [...this.unitsAgainst(others), reason] };
    }
    this.truth[literal] = true;
    this.levelOf[literal >> 1] = this.decisions.length;
    this.reasonOf[literal >> 1] = reason;
    this.literals.push(literal);
  }

  /** Looks at the clauses that watch a literal which has just become false. Gives one that is now false. */
  private visit(falsified: Literal): Lemma | undefined {
    let conflict: Lemma | undefined;
    this.watchers[falsified] = this.watchers[falsified].filter((lemma) => {
      const { literals } = lemma;
      if (literals[0] === falsified) [literals[0], literals[1]] = [literals[1], falsified];
      if (conflict || this.truth[literals[0]]) return true;
      for (let index = 2; index < literals.length; index++) {
        if (this.truth[negate(literals[index])]) continue;
        [literals[1], literals[index]] = [literals[index], falsified];
        this.watchers[literals[1]].push(lemma);
        return false;
      }
      if (this.truth[negate(literals[0])]) conflict = lemma;
      else this.assign(literals[0], lemma);
      return true;
    });
    return conflict;
  }
}
