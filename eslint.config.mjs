import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import litA11y from 'eslint-plugin-lit-a11y';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/lib/import-direction.mjs';

const source = ['src/**/*.ts', 'controls/**/*.ts'];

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
    plugins: { polykit: { rules: { 'import-direction': importDirection } } },
    rules: {
      'polykit/import-direction': 'error',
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
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      'samples/**/*.js',
      'test/e2e/**',
      'test/support/**',
      'test/pcf/**',
      'test/package/**',
      'test/bench/**',
      'scripts/screenshots.mjs',
    ],
    languageOptions: { globals: globals.browser },
  },
  // Chai's assertions are getters.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
