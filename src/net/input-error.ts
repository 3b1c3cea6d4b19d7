/** Where a fault is. Lines and columns count from 1. */
export interface Location {
  readonly line?: number;
  readonly column?: number;
  /** How many characters to mark. */
  readonly length?: number;
}

/** A fault in what the user gave: a file, a question or an option. Its message is for that user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The message without its location. */
  readonly problem: string;
  readonly location: Location;

  constructor(problem: string, location: Location = {}) {
    const where = [location.line && `line ${location.line}`, location.column && `column ${location.column}`];
    const prefix = where.filter(Boolean).join(', ');
    super(prefix ? `${prefix}: ${problem}` : problem);
    this.problem = problem;
    this.location = location;
  }
}
