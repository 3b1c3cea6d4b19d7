/** A cursor over the tokens of a text format. It holds one token at a time, so a huge file costs no memory. */
import { InputError, type Location } from '../net/input-error.ts';
import { excerpt } from './text.ts';

export interface Token extends Required<Location> {
  readonly kind: 'word' | 'quoted' | 'symbol' | 'end';
  /** As it stands in the file. */
  readonly text: string;
}

/** Sticky patterns, tried in this order. Any other character is a symbol by itself. */
export interface Lexicon {
  /** One run of white space, or one comment. */
  readonly blank: RegExp;
  readonly quoted?: RegExp;
  readonly word: RegExp;
  readonly symbol?: RegExp;
}

export class Scanner {
  private readonly text: string;
  private readonly lexicon: Lexicon;
  private position = 0;
  private line = 1;
  private lineStart = 0;
  private token: Token;

  constructor(text: string, lexicon: Lexicon) {
    this.text = text;
    this.lexicon = lexicon;
    this.token = this.scan();
  }

  private match(pattern: RegExp | undefined): boolean {
    if (!pattern) return false;
    pattern.lastIndex = this.position;
    try {
      if (!pattern.test(this.text)) return false;
    } catch {
      // A pattern runs out of stack on a name with millions of escapes.
      throw new InputError('this name or comment is too long to read', { line: this.line });
    }
    for (; this.position < pattern.lastIndex; this.position++) {
      if (this.text[this.position] !== '\n') continue;
      this.line++;
      this.lineStart = this.position + 1;
    }
    return true;
  }

  private matchToken(): Token['kind'] {
    if (this.match(this.lexicon.quoted)) return 'quoted';
    if (this.match(this.lexicon.word)) return 'word';
    return this.match(this.lexicon.symbol) || this.match(/[^]/uy) ? 'symbol' : 'end';
  }

  private scan(): Token {
    while (this.match(this.lexicon.blank));
    const { position, line, lineStart } = this;
    const kind = this.matchToken();
    const text = this.text.slice(position, this.position);
    return { kind, text, line, column: position - lineStart + 1, length: text.length };
  }

  peek(): Token {
    return this.token;
  }

  get ended(): boolean {
    return this.token.kind === 'end';
  }

  next(): Token {
    const { token } = this;
    this.token = this.scan();
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.token.text);
  }

  take(...texts: string[]): string | undefined {
    return this.sees(...texts) ? this.next().text : undefined;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.expected(`"${text}"`);
  }

  word(what: string): Token {
    if (this.token.kind !== 'word') throw this.expected(what);
    return this.next();
  }

  expected(what: string): InputError {
    const { text, line, column, length } = this.token;
    const found = this.ended ? 'the text ends' : text === '\n' ? 'the line ends' : `found ${excerpt(text)}`;
    return new InputError(`expected ${what}, but ${found}`, { line, column, length });
  }
}
