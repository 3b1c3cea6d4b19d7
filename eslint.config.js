import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

const MODEL = ['math', 'net', 'question'];
const CHECKER = [...MODEL, 'solvers', 'evidence'];
const METHODS = [...CHECKER, 'search', 'reduce', 'strategy', 'methods'];

/** Each layer of the engine, with the layers that it may import. See docs/architecture.md. */
const LAYERS = {
  math: [],
  net: ['math'],
  question: ['math', 'net'],
  formats: MODEL,
  solvers: ['math'],
  evidence: CHECKER,
  search: CHECKER,
  reduce: CHECKER,
  strategy: [...CHECKER, 'search'],
  methods: METHODS,
  goals: METHODS,
  structure: METHODS,
  portfolio: [...METHODS, 'goals'],
  jobs: [...METHODS, 'goals', 'structure', 'formats', 'portfolio'],
  results: [...MODEL, 'evidence', 'search', 'methods', 'structure', 'portfolio', 'jobs'],
  cli: ['internal'],
};
/** Each folder of the app imports only those before it. */
const APP = ['store', 'worker', 'ui', 'scene', 'game', 'editor', 'files', 'features', 'shell'];
const FOLDERS = [...Object.keys(LAYERS), 'internal', 'testing'];
const TESTS = ['**/*.test.ts', '**/*.test.tsx', 'e2e/**'];

const noInterface = { regex: '^(react|konva|zustand)|/app/', message: 'The engine knows no user interface.' };
const noNode = { regex: '^node:', message: "Node's modules belong in cli/ and in solver loading." };

const noWords = { regex: '/words/', message: 'What must be trusted imports no wording.' };

function layerRules([layer, allowed], folder = layer, more = []) {
  const barred = FOLDERS.filter((folder) => folder !== layer && !allowed.includes(folder));
  const order = {
    regex: `^(\\.\\./)+(${barred.join('|')})/`,
    message: `${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
  };
  const patterns = [order, noInterface, ...more, ...(layer === 'cli' || layer === 'solvers' ? [] : [noNode])];
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'window', 'document', 'localStorage', 'DOMParser'],
    },
  };
}

function appRules(folder, position) {
  const later = APP.slice(position + 1);
  const patterns = [
    noNode,
    { regex: '/src/(?!index\\.ts$|internal/)', message: 'The app uses src/index.ts and src/internal/.' },
    ...later.map((other) => ({ regex: `^(\\.\\./)+${other}/`, message: `${folder} comes before ${other}.` })),
  ];
  return {
    files: [`app/${folder}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      // A step of work that is quick enough never has to pause.
      'require-yield': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...Object.entries(LAYERS).map((layer) => layerRules(layer)),
  layerRules(['evidence', CHECKER], 'evidence/check', [noWords]),
  {
    files: ['{src,app}/**/*.{ts,tsx}'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'local/no-import-circles': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'ExportAllDeclaration', message: 'Name what you export.' },
      ],
    },
  },
  {
    files: ['app/**'],
    ignores: TESTS,
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  ...APP.map(appRules),
);
