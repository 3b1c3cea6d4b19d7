/** A net as people write it with TikZ's `petri` library: styles, named nodes, and arcs between the names. */
import { escapeTex } from '../../../src/internal/formats.ts';
import type { Net, Point } from '../../../src/internal/model.ts';
import { geometryOf, type ArcFigure, type Geometry, type NodeFigure } from '../net/geometry.ts';
import { capacityLine, labelBox } from '../net/labels.ts';
import type { Look } from '../net/look.ts';
import { along, routeOf, weightBox } from '../net/route.ts';
import { PALETTES } from '../palette.ts';
import { centreOf, distance, leftOf, minus } from '../plane.ts';
import { linesOf, times } from '../text.ts';
import { figureOf, short } from './figure.ts';

const PIXELS_A_CENTIMETRE = 50;
/** In centimetres. TeX's lengths end at 575, and TikZ adds and multiplies them. */
const LONGEST_SIDE = 140;
const MOST_DOTS = 5;
const SIDES = ['right', 'above right', 'above', 'above left', 'left', 'below left', 'below', 'below right'];

const BASE_STYLES = [
  '>=Stealth',
  'auto',
  'font=\\small',
  'every place/.style={minimum size=8mm, semithick, inner sep=0pt}',
  'every transition/.style={minimum size=6.4mm, semithick, fill=black!7}',
  'every label/.style={rectangle, align=center, inner sep=2pt}',
];
/** Each is defined only if the figure uses it. */
const STYLES: Readonly<Record<string, string>> = {
  read: '-',
  inhibitor: '-{Circle[open, length=5pt]}',
  silent: 'fill=black, minimum width=2.4mm',
  note: 'anchor=north west, align=left, inner sep=0pt, text=black!65',
  badge: 'font=\\scriptsize\\bfseries, fill=black!70, text=white, rounded corners=3pt, inner sep=1.5pt',
  focus: 'draw=pnfocus, very thick',
  second: 'draw=pnsecond, thick, densely dashed',
  good: 'draw=pngood, very thick',
  bad: 'draw=pnbad, very thick, densely dotted',
  faded: 'draw=pnfaded',
};

/** Letters and digits of the name that the node shows, since TikZ reads meaning into most other signs. */
function tikzNames(nodes: readonly NodeFigure[]): Map<NodeFigure, string> {
  const taken = new Set<string>();
  return new Map(
    nodes.map((figure) => {
      const words = figure.name
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z0-9]+/g);
      const base = words?.join('_').slice(0, 30) ?? `${figure.kind[0]}${figure.index + 1}`;
      let name = base;
      for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
      taken.add(name);
      return [figure, name];
    }),
  );
}

/** The braces keep a line that starts with `*` from being read as part of the break before it. */
function lines(texts: readonly string[]): string {
  return texts
    .map((text, line) => (line > 0 && /^(\*|\s*$)/.test(text) ? '{}' : '') + escapeTex(text))
    .join('\\\\');
}

function labelSide(geometry: Geometry, figure: NodeFigure): number {
  const box = labelBox(geometry, figure);
  const { x, y } = figure.centre;
  const [across, up] = [
    Number(box.left > x) - Number(box.right < x),
    Number(box.bottom < y) - Number(box.top > y),
  ];
  return across || up ? (Math.round((4 * Math.atan2(up, across)) / Math.PI) + 8) % 8 : SIDES.indexOf('below');
}

function options(...given: readonly (string | false | undefined)[]): string {
  return `[${given.filter(Boolean).join(', ')}]`;
}

class Picture {
  private readonly names: Map<NodeFigure, string>;
  readonly used = new Set<string>();

  constructor(
    private readonly geometry: Geometry,
    private readonly look: Look,
    readonly at: (point: Point) => string,
  ) {
    this.names = tikzNames(geometry.nodes);
  }

  style(name: string | false | undefined): string | false | undefined {
    if (name) this.used.add(name);
    return name;
  }

  node(figure: NodeFigure): string {
    const { tokens = 0, role: given, badge, fired, enabled } = this.look.node(figure);
    const role = given ?? (enabled ? 'good' : undefined);
    const asDots = typeof tokens === 'number' && tokens <= MOST_DOTS;
    const side = labelSide(this.geometry, figure);
    const badges = [badge, fired && times(fired)].filter(Boolean).join(', ');
    const settings = options(
      figure.kind,
      this.style(figure.silent && 'silent'),
      this.style(role),
      role && role !== 'faded' && !figure.silent && `fill=pn${role}!15`,
      asDots && tokens > 0 && `tokens=${tokens}`,
      `label={${SIDES[side]}:{${lines([...linesOf(figure.name), ...capacityLine(figure)])}}}`,
      badges && `label={[${this.style('badge')}]${SIDES[side < 4 ? 7 : 1]}:{${escapeTex(badges)}}}`,
    );
    return `\\node${settings} (${this.names.get(figure)}) at ${this.at(figure.centre)} {${asDots ? '' : escapeTex(`${tokens}`)}};`;
  }

  arc(figure: ArcFigure): string {
    const { arc, from, to, bow } = figure;
    const { at, way } = along(routeOf(figure), 0.5);
    const [aside, left] = [minus(centreOf(weightBox(figure)), at), leftOf(way)];
    const weight =
      arc.weight === 1
        ? ''
        : ` node${aside.x * left.x + aside.y * left.y < 0 ? '[swap]' : ''} {${arc.weight}}`;
    const angle = Math.round(
      (Math.atan2(3 * Math.abs(bow), distance(from.centre, to.centre)) * 180) / Math.PI,
    );
    const stops = [...(arc.bends ?? []).map(this.at), `(${this.names.get(to)})`];
    const step = bow === 0 ? '--' : `to[bend ${bow > 0 ? 'left' : 'right'}=${Math.max(8, angle)}]`;
    const course = stops.map(
      (stop, index) => `${step}${index === (stops.length - 1) >> 1 ? weight : ''} ${stop}`,
    );
    const kind = arc.kind === 'read' || arc.kind === 'inhibitor' ? this.style(arc.kind) : 'post';
    return `\\draw${options(kind, this.style(this.look.arc(arc)), stops.length > 1 && 'rounded corners')} (${this.names.get(from)}) ${course.join(' ')};`;
  }
}

/** A whole LaTeX document, with a page a little larger than the figure. Each caption is a paragraph under it. */
export function writePetriTikz(net: Net, look: Look, captions: readonly string[] = []): string {
  const [geometry, { box }] = [geometryOf(net), figureOf(net, look, captions)];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const unit = Math.max(PIXELS_A_CENTIMETRE, Math.max(width, height) / LONGEST_SIDE);
  const origin = geometry.nodes[0]?.centre ?? centreOf(box);
  const picture = new Picture(
    geometry,
    look,
    ({ x, y }) => `(${short((x - origin.x) / unit)}, ${short((origin.y - y) / unit)})`,
  );
  const groups = {
    Places: geometry.nodes.filter(({ kind }) => kind === 'place').map((figure) => picture.node(figure)),
    Transitions: geometry.nodes
      .filter(({ kind }) => kind === 'transition')
      .map((figure) => picture.node(figure)),
    Arcs: geometry.arcs.map((figure) => picture.arc(figure)),
    Notes: geometry.notes.map(
      ({ note }) =>
        `\\node[${picture.style('note')}] at ${picture.at(note.position)} {${lines(linesOf(note.text))}};`,
    ),
    Caption: captions.map(
      (text) =>
        `\\node[anchor=north west, inner xsep=0pt, align=left, text width=${short(Math.max(7, width / unit - 1))}cm] at (current bounding box.south west) {${escapeTex(text)}};`,
    ),
  };
  const styles = Object.entries(STYLES).filter(([name]) => picture.used.has(name));
  const colours = (['focus', 'second', 'good', 'bad', 'faded'] as const).filter((role) =>
    picture.used.has(role),
  );
  return [
    '\\documentclass{article}',
    `\\usepackage[papersize={${short(Math.max(captions.length > 0 ? 8 : 0, width / unit) + 3)}cm,${short(height / unit + 3 + captions.length)}cm}, margin=1cm]{geometry}`,
    '\\usepackage{tikz}',
    '\\usetikzlibrary{petri, arrows.meta}',
    ...colours.map(
      (role) => `\\definecolor{pn${role}}{HTML}{${PALETTES.light[role].slice(1).toUpperCase()}}`,
    ),
    '\\pagestyle{empty}',
    '\\begin{document}',
    '\\centering',
    '\\begin{tikzpicture}[',
    ...[...BASE_STYLES, ...styles.map(([name, style]) => `${name}/.style={${style}}`)].map(
      (style) => `  ${style},`,
    ),
    ']',
    ...Object.entries(groups).flatMap(([title, commands]) =>
      commands.length > 0 ? [`% ${title}`, ...commands].map((line) => `  ${line}`) : [],
    ),
    '\\end{tikzpicture}',
    '\\end{document}\n',
  ].join('\n');
}
