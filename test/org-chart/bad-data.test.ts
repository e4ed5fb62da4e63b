import { expect } from '@open-wc/testing';
import { chain, company, mount, row, staff } from './harness.js';

for (const layout of ['focus', 'tree', 'outline']) {
  describe(`bad and large data in the ${layout} layout`, () => {
    it('shows several tops, and marks a missing parent', async () => {
      const chart = await mount({ layout, items: [row('A', null), row('B', ''), row('C', 'gone')] });
      expect(chart.ids).to.eql(['A', 'B', 'C']);
      expect(chart.cards.map((card) => card.textContent.includes('Unknown parent'))).to.eql([
        false,
        false,
        true,
      ]);
      const problems = [
        { kind: 'unknown-parent', ids: ['C'] },
        { kind: 'several-tops', ids: ['A', 'B'] },
      ];
      expect(chart.element.problems).to.eql(problems);
      expect(chart.events['poly-error'].map(({ cause }) => cause)).to.eql(problems);
      expect(chart.alert).to.contain('Person C (C)');
      await expect(chart.element).to.be.accessible();
    });

    it('shows each member of a loop once, and reports it', async () => {
      const chart = await mount({
        layout,
        initialDepth: 9,
        items: [row('A', 'B'), row('B', 'C'), row('C', 'A')],
      });
      expect(chart.ids).to.eql(['A', 'C', 'B']);
      expect(chart.alert).to.match(/loop.*\(A\).*\(B\).*\(C\)/);
    });

    it('shows rows without a name and with a repeated id', async () => {
      const chart = await mount({ layout, items: [row(1, 0, ''), row(2, 1, 'B'), row(2, 1, 'C')] });
      expect(chart.names).to.eql(['No name (1)', 'B', 'C']);
      expect(chart.alert).to.contain('no name: 1').and.contain('more than once: 2');
    });

    it('reaches, searches and exports the end of a chain 20,000 deep', async function () {
      this.timeout(120_000);
      const chart = await mount({ layout, items: chain(20_000).reverse(), focusId: 20_000 });
      expect(chart.highlighted).to.equal('20000');
      expect(chart.isInView(20_000)).to.be.true;
      expect(chart.cards.length).to.be.below(40);
      expect(await chart.search('n 19998')).to.eql(['Person 19998']);
      expect(await (await chart.element.exportImage('svg')).text()).to.contain('Person 19999');
    });

    it('cuts a loop of 20,000', async () => {
      const chart = await mount({ layout, items: [row(1, 20_000), ...chain(20_000).slice(1)] });
      expect(chart.ids[0]).to.equal('1');
      expect(chart.element.problems[0].ids).to.have.length(20_000);
      expect(chart.alert).to.contain('and 19,994 more');
    });

    it('draws only what is on screen with everything expanded, and reaches the last card', async () => {
      const chart = await mount({ layout, items: company(20_000, 600) });
      await chart.element.expandAll();
      expect(chart.cards.length).to.be.within(2, 80);
      await chart.enter();
      await chart.press('End');
      expect(chart.active).to.equal('601');
      expect(chart.isInView(601)).to.be.true;
      expect(chart.cards.length).to.be.within(2, 80);
    });

    it('keeps nothing of old data', async () => {
      const chart = await mount({ layout, items: [...staff, row(99, 'gone')], focusId: 2 });
      await chart.click(chart.card(4));
      await chart.set({ items: [row(1, 0, 'New'), row(2, 1, 'Newer')] });
      expect([chart.names, chart.alert, chart.element.problems]).to.eql([['New', 'Newer'], '', []]);
      expect(await chart.search('Ada')).to.eql([]);
      await chart.set({ items: [] });
      expect(chart.viewport.textContent).to.contain('nothing to show');
    });
  });
}

describe('text from the data', () => {
  it('stays text, and only image addresses become pictures', async () => {
    const name = '<img src=x onerror=alert(1)> & "Co"';
    const items = [
      row(1, 0, name, { photo: ' java\nscript:alert(1)' }),
      row('__proto__', 1, 'B', { title: '{{id}}' }),
    ];
    const chart = await mount({ items, titleTemplate: '<b>{{title}}</b>' });
    expect(chart.names).to.eql([name, 'B']);
    expect(chart.all('img, b')).to.eql([]);
    expect(chart.card('__proto__').textContent).to.contain('<b>{{id}}</b>');
  });
});

describe('bad settings', () => {
  it('are named, while the chart still shows', async () => {
    const chart = await mount({
      items: staff,
      layout: 'radial',
      titleTemplate: '{{#if}}',
      focusId: 'nobody',
    });
    expect(chart.highlighted).to.equal('1');
    expect(chart.alert)
      .to.match(/radial.*focus, tree,? and outline/)
      .and.contain('title-template')
      .and.contain('nobody');
    expect(chart.events['poly-error'].map(({ code }) => code)).to.eql([
      'configuration',
      'template',
      'not-found',
    ]);
    await chart.set({ layout: ' Outline ', titleTemplate: '', focusId: null });
    expect(chart.alert).to.equal('');
    expect(chart.find('[role=tree]').ariaOrientation).to.equal('vertical');
  });

  it('include items that are not JSON', async () => {
    const chart = await mount();
    chart.element.setAttribute('items', '[{id: 1}]');
    await chart.settled();
    expect(chart.alert).to.contain('items is not valid JSON');
    chart.element.setAttribute('items', '[{"id": 1, "name": "A"}]');
    await chart.settled();
    expect([chart.names, chart.alert]).to.eql([['A'], '']);
  });
});

describe('a language pack that cannot be used', () => {
  it('is named above the chart, which still shows', async () => {
    const chart = await mount({ items: [{ id: 1, name: 'Ada' }], languagePackPath: 'data:text/xml,<root/>' });
    expect(chart.find('[part=notice]').textContent).to.contain('It has no text under any key');
    expect(chart.all('[role=treeitem]').length).to.equal(1);
  });
});
