// An ESLint rule. The published ones skip imports of types, and a circle of types is as hard to read as any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const STATIC_IMPORT = /^(?:import|export)\b[^;'"]*'(\.[^']+\.tsx?)';/gm;
const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    importsByFile.set(
      file,
      Array.from(text.matchAll(STATIC_IMPORT), ([, path]) => resolve(dirname(file), path)),
    );
  }
  return importsByFile.get(file);
}

/** A shortest chain of imports, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains)
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  return chains.get(to);
}

export default {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value.startsWith('.')) return;
      const circle = chain(resolve(dirname(context.filename), source.value), context.filename);
      const names = circle?.map((file) => relative(context.cwd, file));
      if (names)
        context.report({ node: source, message: `This import closes a circle: ${names.join(' > ')}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
