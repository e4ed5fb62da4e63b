import { runInNewContext } from 'node:vm';
import { expect } from '@esm-bundle/chai';
import { PolyError } from '../../src/errors.js';
import { parseTemplate, renderText } from '../../src/template/template.js';
import { labelled, toTemplateValue } from '../../src/template/values.js';

const ID = '8f990a4a-4653-ef11-bfe3-000d3a445fe3';
const OTHER_ID = '11111111-4653-ef11-bfe3-000d3a445fe3';
const BRACED = `{${ID.toUpperCase()}}`;
const AWKWARD = `R&D <50%> O'Brien [x]_ "q" {{y}} $& <<z>>`;

const parse = (source) => parseTemplate(source, 'selected-item-template');
const render = (source, data = {}) => renderText(parse(source), data);
const holds = (test, data = {}) => render(`{{#if ${test}}}yes{{/if}}`, data) === 'yes';

function errorOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).to.be.instanceOf(PolyError);
    expect(error.message).to.include('selected-item-template');
    return error;
  }
  throw new Error('It was not rejected.');
}

describe('a template', () => {
  it("prints users' text unchanged", () => {
    expect(render('{{ name }} ({{{code}}})', { name: AWKWARD, code: 0 })).to.equal(`${AWKWARD} (0)`);
  });

  for (const source of [
    '<<new_a>>',
    '<< new_a >>',
    '&lt;&lt;new[_]a&gt;&gt;',
    '&lt;&lt;new_a>>',
    '{{new[_]a}}',
  ])
    it(`reads ${source} as a field`, () => {
      expect(render(`<v>${source}</v>[_]&amp;`, { new_a: 'A' })).to.equal('<v>A</v>[_]&amp;');
    });

  it('reads entities inside a tag', () => {
    const source = '&lt;&lt;#if (eq a &quot;R&amp;D&#39;s&#x21;&quot;)&gt;&gt;yes&lt;&lt;/if&gt;&gt;';
    expect(render(source, { a: "R&D's!" })).to.equal('yes');
  });

  it('leaves lone angle brackets alone', () => {
    expect(render('a << b <<<c>>> d >> e', { c: 'C' })).to.equal('a << b <C> d >> e');
  });

  it('reads own properties only', () => {
    const source =
      '{{constructor}}{{__proto__}}{{a.constructor.name}}{{a.toString}}{{list.map}}{{inherited}}';
    const data = Object.assign(Object.create({ inherited: 'x' }), { a: {}, list: [1] });
    expect(render(source, data)).to.equal('');
  });

  it('never calls or prints a function', () => {
    expect(render('{{a}}{{b.c}}', { a: () => 'called', b: { c: () => 'called' } })).to.equal('');
  });

  it('lists the root fields that it reads, and no others', () => {
    const { names } = parse(
      `{{a.id}} {{PolyLookupSearch}} {{#if (eq b "text")}}{{c}}{{else}}{{this.d}}{{/if}}
       {{#each e as |item|}}{{id}}{{item.name}}{{../f}}{{#with x}}{{../y}}{{../../g}}{{@root.h}}{{/with}}{{else}}{{i}}{{/each}}`,
    );
    expect(names).to.deep.equal([...'abcdefghi']);
  });

  it('gives the search text inside any block, just as it was typed', () => {
    const data = { list: [1], PolyLookupSearch: BRACED };
    expect(render('{{#each list}}{{PolyLookupSearch}}{{/each}}', data)).to.equal(BRACED);
  });
});

describe('values in a template', () => {
  const science = { id: BRACED, name: 'Science', entityType: 'poly_topic' };
  const history = { id: OTHER_ID, name: 'History' };

  for (const [kind, topic] of Object.entries({ record: science, array: [science] }))
    it(`reads a lookup given as one ${kind}`, () => {
      const source =
        '{{t}}|{{t.id}}|{{t.name}}|{{t.entityType}}|{{#with t}}{{name}}{{/with}}|{{#each t}}{{id}}{{/each}}';
      expect(render(source, { t: topic })).to.equal(`Science|${ID}|Science|poly_topic|Science|${ID}`);
    });

  it('walks a selection, and reads its first item', () => {
    const data = { t: [science, history] };
    expect(render('{{t}}|{{t.name}}|{{#each t}}[{{this}}]{{/each}}', data)).to.equal(
      'Science, History|Science|[Science][History]',
    );
  });

  it('takes every kind of empty lookup as false', () => {
    for (const t of [null, undefined, [], { id: '', name: '' }, [{ id: null }]]) {
      expect(holds('t', { t })).to.be.false;
      expect(holds('(not t)', { t })).to.be.true;
      expect(render('{{t}}{{t.id}}', { t })).to.equal('');
    }
  });

  it('gives a date as ISO text, also one from another realm', () => {
    const foreign = runInNewContext(`new Date('2026-03-04T05:06:07Z')`);
    expect(toTemplateValue(foreign)).to.equal('2026-03-04T05:06:07.000Z');
    expect(render('{{d}}', { d: new Date(NaN) })).to.equal('');
  });

  it('leaves the given data as it was, and can be converted twice', () => {
    const raw = [{ ...science }];
    const twice = toTemplateValue(toTemplateValue(raw));
    expect(raw).to.deep.equal([science]);
    expect([twice.id, twice.length, twice[0].id]).to.deep.equal([ID, 1, ID]);
  });

  it('prints a formatted value as its label, and compares it by its value', () => {
    const data = { level: labelled(2, 'Advanced'), uses: labelled([1, 3], 'Home; Garden') };
    expect(render('{{level}}|{{uses}}|{{#each uses}}[{{this}}]{{/each}}', data)).to.equal(
      'Advanced|Home; Garden|[Home][Garden]',
    );
    expect(holds('(and (eq level 2) (ne level 3) (includes uses 3) (not (includes uses 2)))', data)).to.be
      .true;
  });

  it('takes data that refers to itself', () => {
    const loop = { id: 1, name: 'Loop' };
    loop.self = loop;
    expect(render('{{a.self.self.self.self.self.name}}', { a: loop })).to.equal('Loop');
  });

  const data = { n: 100, zero: 0, text: '100', none: null, id: BRACED, t: [science, history], one: science };
  const more = {
    choices: [2, 50],
    stored: '2,50',
    title: 'Blue Hall',
    twin: { id: OTHER_ID, name: 'Science' },
  };
  const cases = {
    'eq n "100"': true,
    'eq text 100.0': true,
    'eq n 10': false,
    'eq zero 0': true,
    'eq none 0': false,
    'eq none ""': true,
    [`eq id "${ID}"`]: true,
    [`eq one.id "${BRACED}"`]: true,
    'eq one id': true,
    'eq one "Science"': true,
    'eq one twin': false,
    'ne n text': false,
    'includes choices "50"': true,
    'includes choices 5': false,
    'includes stored 50': true,
    'includes stored 5': false,
    'includes n 10': false,
    'includes none 5': false,
    [`includes t "{${OTHER_ID.toUpperCase()}}"`]: true,
    'includes t one': true,
    'includes one twin': false,
    'includes title "Hall"': true,
    'includes title none': false,
    'and n t (not none)': true,
    'and n none': false,
    'or none zero': false,
  };
  for (const [test, result] of Object.entries(cases))
    it(`finds (${test}) ${result}`, () => expect(holds(`(${test})`, { ...data, ...more })).to.equal(result));
});

describe('an error in a template', () => {
  const cases = [
    [
      'ab\n  {{upper name}}',
      'line 2, column 3. “upper” is not a helper. The helpers are #if, #unless, #each, #with, eq',
    ],
    ['{{#if a}}{{else}}{{#if (gt a 1)}}{{/if}}{{/if}}', 'column 24. “gt” is not a helper'],
    ['{{#topic}}{{/topic}}', '“#topic” is not a helper'],
    ['{{#eq a 1}}{{/eq}}', '“#eq” is not a helper'],
    ['{{lookup a "constructor"}}', '“lookup” is not a helper'],
    ['&lt;&lt;a[_]b&gt;&gt; {{log a}}', 'line 1, column 23.'],
    ['{{#if a b}}{{/if}}', 'The helper #if needs 1 value.'],
    ['{{#if (eq a)}}{{/if}}', 'The helper eq needs 2 values.'],
    ['{{#each a size=2}}{{/each}}', '“size=” cannot be understood'],
    ['x{{> header}}', 'column 2. Partials'],
    ['{{#*inline "x"}}{{/inline}}', 'Partials'],
    ['{{a}} ({{ name )', 'column 8. “{{ name )” cannot be understood'],
    ['{{a} and {{b}}', 'column 1. “{{a} and ” cannot be understood'],
    ['{{}}', '“{{}}” cannot be understood'],
    ['{{!-- {{x --}}\n{{#if a == 1}}{{/if}}', 'line 2, column 1. “{{#if a == 1}}” cannot be understood'],
    ['a\r\n {{#if a}}{{else}}b', 'line 2, column 2. The block #if is not closed with /if.'],
    ['{{#if a}}{{#each b}}{{/if}}', 'column 10. The block #each is not closed with /each.'],
    ['{{a}}{{/if}}', 'column 6. “{{/if}}” cannot be understood'],
    ['{{a}}{{else}}', 'column 6. “{{else}}” cannot be understood'],
  ];
  for (const [source, message] of cases)
    it(`is explained for ${JSON.stringify(source)}`, () => {
      const error = errorOf(() => parse(source));
      expect(error.code).to.equal('template');
      expect(error.message).to.include(message);
    });
});

describe('the limits of a template', () => {
  const nested = (levels) => `${'{{#if a}}'.repeat(levels)}x${'{{/if}}'.repeat(levels)}`;

  it('are not reached by the largest allowed', () => {
    expect(render(nested(100), { a: 1 })).to.equal('x');
    expect(render('x'.repeat(100_000))).to.have.length(100_000);
    const list = Array.from({ length: 5000 }, () => ({ id: ID }));
    expect(render('{{#each list}}<value>{{id}}</value>{{/each}}', { list })).to.have.length(5000 * 51);
  });

  it('do not count blocks in a row, or what is in a comment or a string, as nesting', () => {
    const brackets = '('.repeat(300);
    expect(render(nested(1).repeat(300), { a: 1 })).to.have.length(300);
    expect(render(`{{!-- ${'{{#if a}}'.repeat(300)} --}}{{! ${brackets} }}x`)).to.equal('x');
    expect(render(`{{#if "${brackets}"}}x{{/if}}${brackets}`)).to.equal(`x${brackets}`);
  });

  const list = Array.from({ length: 1000 }, (_, index) => index);
  const cases = {
    length: [() => parse('x'.repeat(100_001)), '100,000 characters'],
    nesting: [() => parse(nested(101)), '100 levels'],
    'nesting that would exhaust the stack': [() => parse(nested(6000)), '100 levels'],
    'deep nesting, before the parser finds it unclosed': [() => parse('{{#if a}}'.repeat(300)), '100 levels'],
    'deep helpers, before the parser finds them unclosed': [
      () => parse(`{{#if ${'(not '.repeat(300)}}}`),
      '100 levels',
    ],
    'nested helpers': [
      () => parse(`{{#if ${'(not '.repeat(5000)}a${')'.repeat(5000)}}}{{/if}}`),
      '100 levels',
    ],
    output: [() => render('{{#each list}}{{../a}}{{/each}}', { list, a: 'x'.repeat(2000) }), '1,000,000'],
    'loops that print nothing': [
      () => render(`${'{{#each @root.list}}'.repeat(4)}${'{{/each}}'.repeat(4)}`, { list }),
      '200,000 steps',
    ],
  };
  for (const [kind, [work, message]] of Object.entries(cases))
    it(`hold for ${kind}`, () => {
      const error = errorOf(work);
      expect(error.code).to.equal('limit');
      expect(error.message).to.include(message);
    });
});
