import { expect } from '@esm-bundle/chai';
import fc from 'fast-check';
import Handlebars from 'handlebars/dist/handlebars.js';
import { parseTemplate, renderText } from '../../src/template/template.js';

// Several short runs, because Handlebars.compile is slow and one long run would time out on a busy machine.
const SEEDS = [1, 2, 3, 4, 5, 6];
const RUNS = 150;
const KEYS = ['a', 'b', 'c_d'];

// The helpers are ours, so the reference gets plain ones, and `eq` only values that need no leniency.
const reference = Handlebars.create();
const truthy = (value) => (Array.isArray(value) ? value.length > 0 : !!value);
reference.registerHelper({
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  not: (value) => !truthy(value),
  and: (...values) => values.slice(0, -1).every(truthy),
  or: (...values) => values.slice(0, -1).some(truthy),
});

/** `noEscape` would add up neighbouring numbers, so the escapes are undone instead. */
function expected(source, data) {
  const signs = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'", '#x60': '`', '#x3D': '=' };
  return reference
    .compile(source)(data)
    .replace(/&(amp|lt|gt|quot|#x27|#x60|#x3D);/g, (_, name) => signs[name])
    .replaceAll('[object Object]', '');
}

// Handlebars compares contexts with ==, so no two of these may be loosely equal: 0 and false come only as fields.
const scalar = fc.constantFrom('x', 'O\'Brien & <Co> "q"', '{{a}}', '<<b>>', '$&', 7, -2.5);
const falsy = fc.constantFrom('', 0, false, null, true);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('record'), { maxLength: 3 }), tie('record')),
  record: fc.record(Object.fromEntries(KEYS.map((key) => [key, tie('value')])), {
    requiredKeys: [],
    noNullPrototype: true,
  }),
}));
const data = fc.record(
  {
    a: value,
    b: value,
    c_d: fc.oneof(falsy, fc.uniqueArray(scalar, { minLength: 2 })),
    word: fc.constantFrom('x', 'y'),
  },
  { noNullPrototype: true },
);

const key = fc.constantFrom(...KEYS);
const path = fc.oneof(
  { weight: 6, arbitrary: key },
  { weight: 2, arbitrary: fc.tuple(key, key).map((keys) => keys.join('.')) },
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom('../', '../../', 'this.', './', '@root.', 'item.'), key)
      .map((parts) => parts.join('')),
  },
  fc.constantFrom('item', '[c_d]', 'a.length', 'a.[0].b', 'missing', 'missing.b'),
);
const printable = fc.oneof(
  { weight: 4, arbitrary: path },
  fc.constantFrom('this', '@index', '@key', '@first', '@last', '@../index', 'position'),
);
const { test } = fc.letrec((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    printable,
    fc.constantFrom('(eq @root.word "x")', "(ne @root.word 'x')", 'true', '0', 'null', '""'),
    tie('test').map((one) => `(not ${one})`),
    fc.tuple(fc.constantFrom('and', 'or'), tie('test'), tie('test')).map((parts) => `(${parts.join(' ')})`),
  ),
}));

const trim = fc.constantFrom('', '', '', '~');
const tag = (body) => fc.tuple(trim, body, trim).map((parts) => `{{${parts.join('')}}}`);
const { program } = fc.letrec((tie) => {
  const otherwise = fc.oneof(
    fc.constant(''),
    fc
      .tuple(
        tag(
          fc.oneof(
            fc.constant('else'),
            test.map((one) => `else if ${one}`),
          ),
        ),
        tie('program'),
      )
      .map((parts) => parts.join('')),
  );
  const block = (name, subject, suffixes) =>
    fc
      .tuple(
        tag(
          fc.tuple(subject, fc.constantFrom('', ...suffixes)).map((parts) => `#${name} ${parts.join(' ')}`),
        ),
        tie('program'),
        otherwise,
        tag(fc.constant(`/${name}`)),
      )
      .map((parts) => parts.join(''));
  return {
    program: fc.array(tie('statement'), { maxLength: 4 }).map((parts) => parts.join('')),
    statement: fc.oneof(
      { maxDepth: 3, withCrossShrink: true },
      fc.oneof(
        fc.constantFrom('t', ' ', '\n', ' \n ', '{{! note }}', '\\{{a}} '),
        tag(printable),
        tag(printable),
      ),
      block('if', test, ['includeZero=true']),
      block('unless', test, []),
      block('each', path, ['as |item position|']),
      block('with', fc.oneof(path, fc.constantFrom('this', '@root')), ['as |item|']),
    ),
  };
});

describe('templates, held to Handlebars', () => {
  for (const seed of SEEDS)
    it(`render what Handlebars.compile renders (seed ${seed})`, () => {
      let printed = 0;
      fc.assert(
        fc.property(program, data, (source, fields) => {
          const text = renderText(parseTemplate(source, 'template'), fields);
          expect(text).to.equal(expected(source, fields));
          if (/[x7$O]/.test(text)) printed++;
        }),
        { seed, numRuns: RUNS },
      );
      expect(printed, 'cases that printed a value').to.be.above(RUNS / 15);
    });

  it('read the same with angle brackets, also as a stored view holds them', () => {
    const render = (source, fields) => renderText(parseTemplate(source, 'template'), fields);
    const stored = (body) => body.replaceAll('"', '&quot;').replaceAll('_', '[_]');
    fc.assert(
      fc.property(program, data, (source, fields) => {
        fc.pre(!source.includes('\\'));
        const text = render(source, fields);
        expect(render(source.replace(/\{\{(.*?)\}\}/g, '<<$1>>'), fields)).to.equal(text);
        const inView = source.replace(/\{\{(.*?)\}\}/g, (_, body) => `&lt;&lt;${stored(body)}&gt;&gt;`);
        expect(render(inView, fields)).to.equal(text);
      }),
      { seed: 7, numRuns: RUNS },
    );
  });
});
