/**
 * Just enough of WebAssembly's binary format to generate the search's inner loops. The assemblers on npm
 * weigh megabytes and take longer to load than most searches take to run.
 */
export type Code =
  number | { readonly label: string; readonly is: 'entered' | 'target' } | 'end' | readonly Code[];

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const [low, rest] = [Number(value & 127n), value >> 7n];
  return rest === (low & 64 ? -1n : 0n) ? [low] : [low | 128, ...signed(rest)];
}

const binary =
  (opcode: number) =>
  (a: Code, b: Code): Code => [a, b, opcode];

/** Comparisons are unsigned. */
export const i32 = {
  of: (value: number): Code => [0x41, signed(BigInt(value | 0))],
  load: (address: Code, offset = 0): Code => [address, 0x28, 2, unsigned(offset)],
  store: (address: Code, value: Code, offset = 0): Code => [address, value, 0x36, 2, unsigned(offset)],
  isZero: (value: Code): Code => [value, 0x45],
  ones: (value: Code): Code => [value, 0x69],
  equal: binary(0x46),
  below: binary(0x49),
  above: binary(0x4b),
  atLeast: binary(0x4f),
  add: binary(0x6a),
  subtract: binary(0x6b),
  multiply: binary(0x6c),
  and: binary(0x71),
  or: binary(0x72),
  xor: binary(0x73),
  shiftRight: binary(0x76),
};

/** Comparisons are signed. */
export const i64 = {
  of: (value: bigint): Code => [0x42, signed(value)],
  from32: (value: Code): Code => [value, 0xad],
  top32: (value: Code): Code => [value, 0x42, 32, 0x88, 0xa7],
  equal: binary(0x51),
  atMost: binary(0x57),
  add: binary(0x7c),
  multiply: binary(0x7e),
  remainder: binary(0x82),
};

/** A parameter or local of 32 bits. As code, it is its value. */
export type Local = readonly [0x20, number[]];

export const set = (local: Local, value: Code): Code => [value, 0x21, local[1]];
export const increase = (local: Local, by: Code): Code => set(local, i32.add(local, by));
export const choose = (condition: Code, then: Code, otherwise: Code): Code => [
  then,
  otherwise,
  condition,
  0x1b,
];
export const when = (condition: Code, ...body: Code[]): Code => [
  condition,
  0x04,
  0x40,
  { label: '', is: 'entered' },
  body,
  'end',
];
/** A jump to its label leaves it. */
export const block = (label: string, ...body: Code[]): Code => [
  0x02,
  0x40,
  { label, is: 'entered' },
  body,
  'end',
];
/** A jump to its label starts it again. */
export const loop = (label: string, ...body: Code[]): Code => [
  0x03,
  0x40,
  { label, is: 'entered' },
  body,
  'end',
];
export const jump = (label: string): Code => [0x0c, { label, is: 'target' }];
export const jumpIf = (condition: Code, label: string): Code => [condition, 0x0d, { label, is: 'target' }];

/** Routines are numbered in the order in which `assemble` gets them. */
export const call = (routine: number, ...values: Code[]): Code => [values, 0x10, unsigned(routine)];

/** Combines the values from left to right. */
export function fold(operation: (a: Code, b: Code) => Code, first: Code, rest: readonly Code[]): Code {
  return [first, rest.map((part) => operation([], part))];
}

export function whileLoop(condition: Code, ...body: Code[]): Code {
  return block('done', loop('again', jumpIf(i32.isZero(condition), 'done'), body, jump('again')));
}

function flatten(code: Code, labels: string[], bytes: number[]): number[] {
  if (typeof code === 'number') bytes.push(code);
  else if (code === 'end') {
    labels.pop();
    bytes.push(0x0b);
  } else if (!('label' in code)) for (const part of code) flatten(part, labels, bytes);
  else if (code.is === 'entered') labels.push(code.label);
  else bytes.push(...unsigned(labels.length - 1 - labels.lastIndexOf(code.label)));
  return bytes;
}

const sized = (code: Code): Code => {
  const bytes = flatten(code, [], []);
  return [unsigned(bytes.length), bytes];
};
const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

export interface Routine {
  readonly parameters: number;
  /** The first locals that it takes are its parameters. It leaves one value of 32 bits. */
  body(take: () => Local): Code;
}

/** A module that imports `store.memory` and exports these routines. */
export function assemble(routines: Record<string, Routine>): WebAssembly.Module {
  const entries = Object.entries(routines);
  const bodies = entries.map(([, { body }]) => {
    let locals = 0;
    const code = body(() => [0x20, unsigned(locals++)]);
    return sized([vector([[unsigned(locals), 0x7f]]), code, 0x0b]);
  });
  const sections: [number, Code[]][] = [
    [1, entries.map(([, { parameters }]) => [0x60, vector(Array(parameters).fill(0x7f)), vector([0x7f])])],
    [2, [[name('store'), name('memory'), 0x02, 0x00, 1]]],
    [3, entries.map((_, index) => index)],
    [7, entries.map(([title], index) => [name(title), 0x00, index])],
    [10, bodies],
  ];
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return new WebAssembly.Module(
    Uint8Array.from(flatten([header, sections.map(([id, items]) => [id, sized(vector(items))])], [], [])),
  );
}

export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { store: { memory } }).exports as Exports;
}
