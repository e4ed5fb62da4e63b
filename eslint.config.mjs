import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import litA11y from 'eslint-plugin-lit-a11y';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const source = ['src/**/*.ts', 'controls/**/*.ts'];

/** Code that also runs in Node. */
const withoutDom = ['controls/*/model/**', 'src/links/**', 'src/records/**', 'src/data/**'];
const domGlobals = Object.keys(globals.browser).filter((name) => !(name in globals.node));
const domTypes = domGlobals.filter((name) => /Element$|^(Document|ShadowRoot|Window)$/.test(name));
const NO_DOM = 'This folder has no DOM. Take what you need as an argument.';

export default ts.config(
  { ignores: ['dist/', 'src/i18n/generated/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: source,
    extends: [
      ts.configs.recommendedTypeChecked,
      lit.configs['flat/recommended'],
      wc.configs['flat/recommended'],
      litA11y.configs.recommended,
    ],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-return-assign': ['error', 'always'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Lit calls a template's listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Data never becomes markup: use a Lit template.',
        })),
      ],
    },
  },
  {
    files: source,
    ignores: ['src/host/**', 'src/pcf/**', 'controls/*/pcf/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(Xrm|ComponentFramework)$/]',
          message: 'Only src/host, src/pcf and the pcf adapters know the host.',
        },
      ],
    },
  },
  {
    files: withoutDom,
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-globals': [
        'error',
        { globals: domGlobals.map((name) => ({ name, message: NO_DOM })), checkGlobalObject: true },
      ],
      '@typescript-eslint/no-restricted-types': [
        'error',
        { types: Object.fromEntries(domTypes.map((name) => [name, NO_DOM])) },
      ],
    },
  },
  {
    files: ['test/**/*.mjs'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "CallExpression[callee.property.name='waitForSelector']:not(:has(Property[key.name=/^(visible|hidden)$/][value.value=true]))",
          message:
            'Pass { visible: true } or { hidden: true }. Otherwise Puppeteer looks again only when the light DOM mutates, and misses a change of a shadow root, :focus or :defined.',
        },
      ],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      'samples/**/*.js',
      'test/e2e/**',
      'test/support/**',
      'test/pcf/**',
      'test/package/**',
      'test/bench/**',
    ],
    languageOptions: { globals: globals.browser },
  },
  // Chai's assertions are getters.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
