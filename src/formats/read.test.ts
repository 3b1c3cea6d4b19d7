import { describe, expect, test } from 'vitest';
import { InputError } from '../net/input-error.ts';
import { readNet } from './read.ts';
import { readTina } from './tina/read.ts';
import { writeNet } from './write.ts';

/** The net of a file, in Tina's syntax on one line. */
const told = (content) =>
  writeNet({ ...readNet(content).net, name: undefined, dropped: undefined }, 'tina')
    .text.trim()
    .replaceAll('\n', '; ');
const warnings = (content) => readNet(content).warnings.join(' ');
const pnml = (body, type = 'ptnet') => `<pnml><net id="n" type="${type}">${body}</net></pnml>`;
const PT = '<place id="p"/><transition id="t"/>';
const at = (x, y) => `<graphics><position x="${x}" y="${y}"/></graphics>`;

describe('Tina', () => {
  test('arcs may be declared from either end, with multipliers and labels', () => {
    expect(told('tr t : go p*2K q?1 r?-3 -> {a b}\npl q (1M) t -> u*2')).toBe(
      'pl p; pl q (1000000); pl r; pl {a b}; tr t : go p*2000 q?1 r?-3 -> {a b} q; tr u q*2 ->',
    );
  });
  test('only a real interval gives a warning', () => {
    expect(warnings('tr t [0,w[ p -> q')).toBe('');
    expect(warnings('tr t ]0,w[ p -> q')).toMatch(/timing/);
    expect(warnings('tr t p!1 -> q\npr t > u')).toMatch(/timing.*priorities/);
  });
  test('a place and a transition of one name stay two nodes', () => {
    expect(told('tr a a -> b')).toBe('pl a; pl b; tr a_2 : a a -> b');
  });
  test('an error has its line and column', () => {
    expect(() => readTina('pl a\n\ntr t a => b')).toThrow('line 3, column 8: expected "->", but found "="');
  });
  test('a drawing keeps positions and curves', () => {
    const file = 'p 0 0 a 2 n\nt 100 0 go c 0 w n {Go on} e\ne a 0.25 40 go 0.25 40 ?-2 n\nh demo';
    expect(told(file)).toBe('pl a (2); tr go : {Go on} a?-2 ->');
    expect(readNet(file).net.arcs[0].bends).toEqual([{ x: 50, y: -30 }]);
  });
});

describe('PNML', () => {
  test('references join pages, which are laid one below the other', () => {
    const file =
      pnml(`<page id="1"><place id="p">${at(0, 0)}</place></page><page id="2"><referencePlace id="r" ref="s"/>
      <referencePlace id="s" ref="p"/><transition id="t">${at(0, 0)}</transition><arc id="a" source="r" target="t"/></page>`);
    expect(told(file)).toBe('pl p; tr t p ->');
    expect(readNet(file).net.transitions[0].position.y).toBeGreaterThan(40);
  });
  test.each([
    '<arc source="p" target="t" type="inhibitor"/>',
    '<arc source="p" target="t"><type value="inhibitor"/></arc>',
    '<arc source="p" target="t"><arctype><text>inhibitor</text></arctype></arc>',
    '<arc source="t" target="p"><type><text>inhibitor</text></type></arc>',
  ])('%s is an inhibitor arc', (arc) => expect(told(pnml(PT + arc))).toBe('pl p; tr t p?-1 ->'));
  test("PIPE's counts name a colour, and its capacity 0 is no limit", () => {
    const place = (id, capacity) =>
      `<place id="${id}"><initialMarking><value>Default,2</value></initialMarking><capacity><value>${capacity}</value></capacity></place>`;
    expect(told(pnml(place('p', 0) + place('q', 3), 'P/T net'))).toBe('pl p (2); pl q (2); #@ capacity q 3');
  });
  test('a final marking becomes a question', () => {
    const final = '<finalmarkings><marking><place idref="p"><text>1</text></place></marking></finalmarkings>';
    expect(readNet(pnml(PT + final)).net.questions).toEqual(['reach {p: 1}']);
  });
  test('bends that are listed from the wrong end are turned round', () => {
    const arc =
      '<arc source="p" target="t"><graphics><position x="90" y="40"/><position x="10" y="40"/></graphics></arc>';
    const { net } = readNet(
      pnml(`<place id="p">${at(0, 0)}</place><transition id="t">${at(100, 0)}</transition>${arc}`),
    );
    expect(net.arcs[0].bends.map(({ x }) => x)).toEqual([10, 90]);
  });
  test('nodes that all lie on one spot have no positions', () => {
    const { net } = readNet(pnml(`<place id="p">${at(9, 9)}</place><place id="q">${at(9, 9)}</place>`));
    expect(net.places).toStrictEqual([
      { id: 'p', tokens: 0 },
      { id: 'q', tokens: 0 },
    ]);
  });
  test.each([
    ['<transition id="t"><timed><value>true</value></timed></transition>', /timing/],
    [
      '<transition id="t"><priority><value>2</value></priority></transition><transition id="u"/>',
      /priorities/,
    ],
    ['<transition id="t" guard="x > 1"/>', /data/],
    ['<place id="p"><shape>oval</shape></place>', /"shape" is not known/],
    ['</net><net id="m">', /Only the first/],
  ])('%s gives a warning', (body, warning) => expect(warnings(pnml(body))).toMatch(warning));
});

test("TAPAAL's components are joined at their shared places, and its queries become questions", () => {
  const component = (
    id,
  ) => `<net id="${id}" active="true"><place id="s" name="s" initialMarking="0"/><transition id="t" name="t"/>
    <arc source="s" target="t" type="timed" inscription="[2,5]" weight="k"/></net>`;
  const file = `<pnml><constant name="k" value="2"/><shared-place name="s" initialMarking="3"/>${component('A')}${component('B')}
    <query><formula><exists-path><finally><is-fireable><transition>B.t</transition></is-fireable></finally></exists-path></formula></query><query query="AG A.s &lt; 4"/><query name="eg" query="EG A.s = 1"/></pnml>`;
  expect(told(file)).toBe(
    'pl s (3); tr {A.t} s*2 ->; tr {B.t} s*2 ->; #@ question {reach enabled("B.t")}; #@ question {always s < 4}',
  );
  expect(warnings(file)).toMatch(/timing/);
});

test("LoLA's SAFE is no capacity, and a missing count is 1", () => {
  expect(told('{ a net }\nPLACE SAFE 1: a; b; MARKING a, a: 2; TRANSITION t CONSUME a; PRODUCE b: 2;')).toBe(
    'pl a (3); pl b; tr t a -> b*2',
  );
});

test("APT's sections come in any order, and repeats add up", () => {
  expect(
    told(
      '// a net\n.type LPN .flows t: {a, 2*a} -> {} .initial_marking {a, a} .places a .transitions t[label="go"]',
    ),
  ).toBe('pl a (2); tr t : go a*3 ->');
});

describe('MIST', () => {
  const spec = (rule, rest = 'init x = 1, y = 0') => `vars x y\nrules ${rule}\n${rest}`;
  test.each([
    ["x >= 3 -> x' = x - 1, y' = y + 2;", 'x*3 -> x*2 y*2'],
    ["true -> x' = x - 2;", 'x*2 ->'],
    ["x = 0 -> y' = y + 1;", 'x?-1 -> y'],
    ["x in [2, 4] -> y' = y + 1;", 'x?2 x?-5 -> y'],
    ["x = 2 -> x' = 0;", 'x*2 x?-3 ->'],
  ])('%s is the transition %s', (rule, arcs) =>
    expect(told(spec(rule))).toBe(`pl x (1); pl y; tr t0 ${arcs}`),
  );
  test('an open initial value is a parameter, and each line of the target an alternative', () => {
    const { net } = readNet(spec('', 'init x >= 1 target x >= 2, y = 1\ny >= 3 invariants x = 1'));
    expect(net.places.map(({ tokens }) => tokens)).toEqual(['x', 'y']);
    expect(net.where).toEqual(['x >= 1', 'y >= 0']);
    expect(net.questions).toEqual(['reach (x >= 2 and y = 1) or (y >= 3)']);
  });
});

describe('files as people save them', () => {
  const text = '\n# café\n\npl {dépôt} (1)\ntr t {dépôt} ->\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  test.each([
    ['a byte order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', utf16],
    ['UTF-16, big end first', Buffer.from(utf16).swap16()],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
  ])('%s gives the same net', (_, content) => expect(readNet(content).net).toEqual(readNet(text).net));
  test("XML's declared encoding is used, even after blank lines", () => {
    const file = `\n\n<?xml version="1.0" encoding="windows-1251"?>${pnml('<place id="\xe6"/>')}`;
    expect(readNet(Buffer.from(file, 'latin1'))).toMatchObject({
      net: { places: [{ id: 'ж' }] },
      warnings: [],
    });
  });
});

test.each(
  [
    [' \n', /empty/],
    ['hello', /no net starts with "hello"/],
    [Buffer.from([0x1f, 0x8b, 8]), /unpack/],
    ['<html/>', /not a PNML/],
    ['<pnml>\n<net>\n</pnml>', /line 3.*<net> of line 2 is not closed/],
    ['<!DOCTYPE pnml [<!ENTITY a "b">]><pnml>&a;</pnml>', /undefined entity/],
    [pnml('<place id="p"/><transition id="p"/>'), /two nodes have the id "p"/],
    [pnml(`${PT}<arc source="p" target="ghost"/>`), /ghost/],
    [pnml(`${PT}<referencePlace id="r" ref="r"/><arc source="r" target="t"/>`), /leads back/],
    [
      pnml('<place id="p"><initialMarking><text>1.000</text></initialMarking></place>'),
      /whole number.*1\.000/,
    ],
    [
      pnml('<place id="p"><initialMarking><value>Default,1,Red,2</value></initialMarking></place>'),
      /coloured/,
    ],
    [pnml(`${PT}<arc source="p" target="t"><type value="reset"/></arc>`), /reset/],
    [pnml(`${PT}<arc source="p" target="t"><type value="flush"/></arc>`), /"flush"/],
    [pnml('<transition id="t"><type><text>XOR</text></type></transition>'), /XOR/],
    [pnml('', 'symmetricnet'), /coloured/],
    ['<pnml><k-bound/><feature isGame="true"/></pnml>', /game/],
    ['pl p (9007199254740992)', /too large/],
    ['pl p (1)\npl p (2)', /two different markings/],
    ['tr t p -> q?1', /from a place/],
    ['tr t p** ->', /reset/],
    ['tr t p?-0 ->', /weight 0/],
    ['PLACE a; MARKING b;', /"b" is not declared/],
    ['PLACE a : colour; MARKING;', /coloured/],
    ['.type LTS', /transition system/],
    ["vars x y rules true -> x' = 0, y' = y + x; init", /transfer/],
    ["vars x rules true -> x' = 0; init", /reset/],
    [new Uint8Array(100_000_001), /larger than 100 MB/],
    [pnml('<page>'.repeat(1001)), /1,000 levels/],
    [`vars ${Array.from({ length: 200_001 }, (_, index) => `x${index}`).join(' ')}`, /200,000 nodes/],
  ].map(([content, cause]) => ({ content, cause })),
)('a file is refused with the cause $cause', ({ content, cause }) => {
  expect(() => readNet(content)).toThrow(
    expect.objectContaining({ name: InputError.name, message: expect.stringMatching(cause) }),
  );
});
