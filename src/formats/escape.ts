/** Users' text stays text in whatever we write. */

/** What XML 1.0 cannot hold, even as a character reference. */
export const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const XML: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For element text and for attribute values, in SVG too. */
export function escapeXml(text: string): string {
  return text
    .replace(NOT_XML, '\uFFFD')
    .replace(/[&<>"'\t\n\r]/g, (character) => XML[character] ?? `&#${character.charCodeAt(0)};`);
}

/** For the inside of a quoted DOT label. Graphviz reads entities there too. */
export function escapeDot(text: string): string {
  return text
    .replace(/["\\]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

const GREEK = `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi οo πpi
  ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma
  ΦPhi ΨPsi ΩOmega`;
const SYMBOLS = '≤leq ≥geq ≠neq →to ←leftarrow ↑uparrow ↓downarrow ×times ·cdot ∞infty ∅emptyset •bullet ∈in';

const TEX = new Map<string, string>([
  ...`${GREEK} ${SYMBOLS}`
    .split(/\s+/)
    .map((entry): [string, string] => [entry[0], `$${entry.length > 2 ? '\\' : ''}${entry.slice(1)}$`]),
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((character, digit): [string, string] => [character, `$_${digit}$`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\texttt{\\char34}',
    '`': '\\textasciigrave{}',
    '[': '{[}',
    ']': '{]}',
    '−': '$-$',
  }),
]);

/** What pdflatex sets with no package: ASCII, most accented Latin letters, dashes and curly quotes. */
const PLAIN_TEX = /^(?![ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ])[ -~À-ſ–—‘’“”…°§]$/;

/** For LaTeX's text mode. A character that pdflatex cannot set is written as its code, such as U+4E2D. */
export function escapeTex(text: string): string {
  return Array.from(text.normalize('NFC').replace(/[\s\p{Cc}]/gu, ' '), (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return TEX.get(character) ?? (PLAIN_TEX.test(character) ? character : `{\\tiny U+${code}}`);
  })
    .join('')
    .replace(/-(?=-)/g, '-{}');
}
