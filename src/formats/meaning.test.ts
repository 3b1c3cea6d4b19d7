/** A file gives the net that it means, or is refused. */
import { describe, expect, test } from 'vitest';
import { check } from '../library.ts';
import { readNet } from './read.ts';
import { writeNet } from './write.ts';

const told = (content) =>
  writeNet({ ...readNet(content).net, name: undefined }, 'tina')
    .text.trim()
    .replaceAll('\n', '; ');
const warnings = (content) => readNet(content).warnings.join(' ');
const pnml = (body) => `<pnml><net id="n">${body}</net></pnml>`;

describe.each([
  ['PNML', pnml],
  ['TAPAAL', (body) => `<pnml><k-bound/><net id="n">${body}</net></pnml>`],
])('%s', (_, file) => {
  const withArc = (rest) =>
    file(`<place id="p"/><transition id="t"/><arc id="a7" source="p" target="t"${rest}</arc>`);
  const withPlace = (rest) => file(`<place id="p"${rest}</place>`);

  test.each([
    ['><value>2</value>', 'p*2'],
    ['><weight>2</weight>', 'p*2'],
    ['><Multiplicity><text>2</text></Multiplicity>', 'p*2'],
    ['><arc-weight value="2"/>', 'p*2'],
    ['><property key="weight">2</property>', 'p*2'],
    [' weight="2">', 'p*2'],
    [' inscription="2">', 'p*2'],
    [' weight="2"><inscription><text>2</text></inscription>', 'p*2'],
    ['><inscription><text/><value>2</value></inscription>', 'p*2'],
    ['><inscription/><weight>2</weight>', 'p*2'],
    ['><name><text>7</text></name><cost>5</cost><lineWeight>3</lineWeight>', 'p'],
    ['><inhibitor/>', 'p?-1'],
    [' isInhibitor="true" type="normal">', 'p?-1'],
    [' inhibitor="false">', 'p'],
    [' kind="INHIBITOR" mult="3">', 'p?-3'],
    ['><arcType>read</arcType>', 'p?1'],
    ['><toolspecific tool="x"><type>inhibitor</type></toolspecific>', 'p?-1'],
    ['><toolspecific tool="x"><type>curve</type></toolspecific>', 'p'],
  ])('an arc with %s is %s', (rest, arc) => expect(told(withArc(rest))).toBe(`pl p; tr t ${arc} ->`));

  test.each([
    ['><tokens>3</tokens>', 'pl p (3)'],
    ['><initialmarking><text>3</text></initialmarking>', 'pl p (3)'],
    [' marking="3" markingOffsetX="9">', 'pl p (3)'],
    [' capacity="3">', 'pl p; #@ capacity p 3'],
    ['><maxTokens>3</maxTokens>', 'pl p; #@ capacity p 3'],
    ['><capacity>inf</capacity><finalMarking><text>1</text></finalMarking><x>5</x><y>7</y>', 'pl p'],
  ])('a place with %s is %s', (rest, place) => expect(told(withPlace(rest))).toBe(place));

  test.each(
    [
      [withArc, '><anzahl>2</anzahl>', /<anzahl> may be the weight/],
      [withArc, '>2', /the text "2" may be the weight/],
      [withArc, '><name><text>2</text></name>', /<name> may be the weight/],
      [withArc, ' w="2">', /"w" may be the weight/],
      [withArc, '><weight>2*n</weight>', /whole number/],
      [withArc, '><inscription count="2"/>', /must be in <text>/],
      [withArc, '><inscription><text><n>2</n></text></inscription>', /must be in <text>/],
      [withArc, '><toolspecific tool="x"><weight>2</weight></toolspecific>', /may be the weight/],
      [withArc, '><inscription><text>1</text></inscription><weight>2</weight>', /given twice/],
      [withArc, '><style>inhibitor</style>', /may be the type/],
      [withArc, '><inhibitor>3</inhibitor>', /may be the type/],
      [withArc, ' reset="true">', /reset arc/],
      [withArc, ' type="read"><inhibitor/>', /two types/],
      [withArc, ' type="inhibitor" weight="0">', /could never fire/],
      [withPlace, '><token/><token/>', /<token> may be the marking/],
      [withPlace, '><value>2</value>', /may be the marking/],
      [withPlace, '><tokens>1</tokens><tokens>1</tokens>', /given twice/],
      [withPlace, '><tokens>1</tokens><bound>2</bound>', /<bound> may be the capacity/],
      [
        withPlace,
        '><toolspecific tool="x"><a><capacity>2</capacity></a></toolspecific>',
        /may be the capacity/,
      ],
    ].map(([make, rest, cause]) => [rest, cause, make(rest)]),
  )('%s is refused with %s', (_, cause, content) => expect(() => readNet(content)).toThrow(cause));

  test('an arc under another name is read or refused', () => {
    const named = (name) => file(`<place id="p"/><transition id="t"/><${name} source="p" target="t"/>`);
    expect(told(named('readArc'))).toBe('pl p; tr t p?1 ->');
    expect(() => readNet(named('flushArc'))).toThrow(/"flushArc" are not supported/);
  });
});

test('a marking that stands apart from its place is refused', () => {
  const marking = '<initialMarking><text>1</text></initialMarking>';
  expect(() => readNet(pnml(`<place id="p"/>${marking}`))).toThrow(/in each <place>/);
  expect(() =>
    readNet(pnml(`<place id="p"/><referencePlace id="r" ref="p">${marking}</referencePlace>`)),
  ).toThrow(/another marking/);
});

test("PIPE's place with an empty id opens, with its arcs", () => {
  const rest = '<place id="place"/><transition id="t"/><arc id="" source="" target="t"/>';
  expect(told(pnml(`<place id=""/>${rest}`))).toBe('pl place_2; pl place; tr t place_2 ->');
  expect(() => readNet(pnml(`<place id=""/><place id=""/>${rest}`))).toThrow(/2 nodes have an empty id/);
});

test.each([
  pnml(
    '<place id="p"/><transition id="t"/><arc source="p" target="t"><inscription><value>Default,0</value></inscription></arc>',
  ),
  '<pnml><net><place id="p" initialMarking="0"/><transition id="t"/><arc source="t" target="p" weight="0"/></net></pnml>',
  'tr t p*0 ->',
  'tr t p?0 ->',
  'p 0 0 p 0 n\nt 9 0 t 0 w n\ne p t 0 n',
  'PLACE p; MARKING; TRANSITION t CONSUME p: 0; PRODUCE;',
  '.type PN .places p .transitions t .flows t: {0*p} -> {}',
])('the arc of weight 0 is left out of %s', (content) => {
  expect(told(content)).toBe('pl p; tr t ->');
  expect(warnings(content)).toMatch(/weight 0/);
});

describe("WoPeD's subprocesses", () => {
  /** Paths such as `i t o`: a transition's id starts with t or s. */
  const drawn = (...paths) => {
    const steps = paths.map((path) => path.split(' '));
    const nodes = [...new Set(steps.flat())].map(
      (id) => `<${/^[ts]/.test(id) ? 'transition' : 'place'} id="${id}"/>`,
    );
    const arcs = steps.flatMap((ids) =>
      ids.slice(1).map((id, at) => `<arc source="${ids[at]}" target="${id}"/>`),
    );
    return [...nodes, ...arcs].join('');
  };
  const inside = (id, body) => `<page id="${id}"><net>${body}</net></page>`;

  test('one that can get stuck makes the net unsound', async () => {
    const { net } = readNet(pnml(drawn('i s o') + inside('s', drawn('i t1 x t3 o', 'i t2 y t3'))));
    expect(await check(net, 'sound')).toMatchObject({
      answer: 'no',
      evidence: { failure: 'option-to-complete' },
    });
  });
  test('nested ones share only the places around them', () => {
    const inner = drawn('i t a s b') + inside('s', drawn('a t o t2 b'));
    expect(told(pnml(drawn('i s b t o') + inside('s', inner)))).toBe(
      'pl i; pl b; pl o; pl a; pl o_2; tr t b -> o; tr t_2 i -> a; tr t_3 a -> o_2; tr t2 o_2 -> b',
    );
  });
  test('an empty one stays a transition', () => {
    const file = pnml(drawn('i s o') + inside('s', drawn('i', 'o')));
    expect([told(file), warnings(file)]).toEqual([
      'pl i; pl o; tr s i -> o',
      expect.stringMatching(/"s" is empty/),
    ]);
  });
  test('one that does not fit its surroundings is refused', () => {
    expect(() => readNet(pnml(drawn('i s o') + inside('s', drawn('i t x'))))).toThrow(/joined to "o"/);
    expect(() => readNet(pnml(drawn('i s o') + inside('s2', drawn('i t o'))))).toThrow(/of no transition/);
  });
});

describe('what was dropped', () => {
  const { net } = readNet('pl p (1)\ntr t [1,2] p -> q\ntr u p ->\npr t > u');
  const dropped = [expect.stringMatching(/timing/), expect.stringMatching(/priorities/)];

  test('is in every result, an unknown one too', async () => {
    expect(await check(net, 'deadlock')).toMatchObject({ answer: 'yes', warnings: dropped });
    expect(await check(net, 'live', { method: 'state-equation' })).toMatchObject({
      answer: 'unknown',
      warnings: dropped,
    });
    expect(await check(readNet('tr t p -> q').net, 'deadlock')).not.toHaveProperty('warnings');
  });
  test.each(['pnml', 'tina'])('is kept by %s', (format) =>
    expect(readNet(writeNet(net, format).text).net.dropped).toEqual(dropped),
  );
  test.each(['lola', 'apt'])('is lost in %s, with a warning', (format) =>
    expect(writeNet(net, format).warnings.join()).toMatch(/what was dropped/),
  );
});

describe("Tina's #@ lines", () => {
  test.each(['#@capacity\tq 2', '  #@\tCAPACITY  q\t2 # room'])('%j is a capacity', (line) =>
    expect(told(`${line}\ntr t -> q`)).toBe('pl q; tr t -> q; #@ capacity q 2'),
  );
  test.each(['## #@ capacity q 2', '# @author me'])('%s is a comment', (line) =>
    expect(told(`tr t -> q\n${line}`)).toBe('pl q; tr t -> q'),
  );
  test.each([
    ['\n#@ capcity q 2', /line 2.*one of capacity.*"capcity"/],
    ['\n#@', /one of capacity/],
    ['\n#@ capacity', /the name of a place/],
    ['\n#@ capacity qq 2', /"qq" is not declared/],
    ['\n# @capacity q 2', /no space between/],
    [' #@ capacity q 2', /a line of its own/],
    ['\n#@ capacity q 2\n#@ capacity q 3', /two different capacities/],
  ])('%j is an error', (rest, cause) => expect(() => readNet(`tr t -> q${rest}`)).toThrow(cause));
  test('a drawing has none', () =>
    expect(() => readNet('p 0 0 q 0 n\n#@ capacity q 2')).toThrow(/only in a .net file/));
});

describe('APT', () => {
  test('a backslash is no escape, and a flow may have options', () => {
    const file = String.raw`.type PN .description "C:\nets\" .places LTS .transitions t[label="a\\b\"] .flows t: {LTS} -> {} [x=-1.5, y]`;
    expect(readNet(file).net).toMatchObject({
      transitions: [{ label: 'a\\\\b\\' }],
      arcs: [{ place: 'LTS' }],
    });
  });
  test('what is written has no escapes and no keyword as a name', () => {
    const { text, warnings } = writeNet(readNet(String.raw`tr PN : {say "hi" \\\\} ->`).net, 'apt');
    expect(text).toContain(String.raw`_PN[label="say 'hi' \\"]`);
    expect(warnings.join()).toMatch(/quotation marks/);
    expect(readNet(text).net.transitions[0].label).toBe("say 'hi' \\\\");
  });
  test('a file of our first release keeps its escapes', () => {
    const file =
      '.name ""\n.type LPN\n\n.places\np\n\n.transitions\nt[label="say \\"hi\\" \\\\"]\n\n.flows\nt: {p} -> {}\n\n.initial_marking {p}\n';
    expect(readNet(file).net.transitions[0].label).toBe('say "hi" \\');
  });
});

describe('LoLA', () => {
  test.each(['{ a {nested} one }', '{ "quoted" }', '{ two\nlines }', '/* { */'])(
    '%j is a comment',
    (comment) => {
      const file = `${comment}\nPLACE p; ${comment}\nMARKING p;`;
      expect([told(file), warnings(file)]).toEqual(['pl p (1)', '']);
    },
  );
  test('a comment ends at the last brace of its line', () => {
    const file = 'PLACE p {one}, q {two};\nMARKING;';
    expect([told(file), warnings(file)]).toEqual(['pl p', expect.stringMatching(/", q" is left out/)]);
  });
  test('a net with no transition is not written', () =>
    expect(() => writeNet(readNet('pl p').net, 'lola')).toThrow(/no transition/));
});
