import { expect, waitUntil } from '@open-wc/testing';
import { html } from 'lit';
import { company, mount, ROOMY, row, staff } from './harness.js';

describe('the focus layout', () => {
  it('shows two managers above the focus and two levels below, and no other branch', async () => {
    const chart = await mount({ items: staff, focusId: ' 7 ' });
    expect(chart.names).to.eql(['Ben', 'Dev', 'Gus', 'Hana', 'Kit', 'Ivo', 'Jo']);
    expect(chart.highlighted).to.equal('7');
    const tops = [2, 4, 7, 8, 11].map((id) => chart.rect(id).top);
    expect(tops).to.eql(tops.toSorted((a, b) => a - b));
    expect(chart.rect(9).top).to.equal(chart.rect(8).top);
    expect(chart.events['poly-focus']).to.eql([]);
    await expect(chart.element).to.be.accessible();
  });

  it('joins the cards with lines', async () => {
    const chart = await mount({ items: staff, focusId: 7 });
    const line = chart.find('[part=connector]');
    const origin = line.ownerSVGElement.getBoundingClientRect();
    const reaches = ({ x, y, width }) =>
      line.isPointInStroke({ x: Math.round(x + width / 2 - origin.x) + 0.5, y: y - origin.y - 2 });
    expect([4, 7, 8, 9, 10].map((id) => reaches(chart.rect(id)))).to.eql([true, true, true, true, true]);
  });

  it('leaves no gap for levels that are empty', async () => {
    const chart = await mount({ items: staff });
    expect(chart.rect(1).top - chart.viewport.getBoundingClientRect().top).to.be.below(20);
    expect(chart.find('[part=way-up]')).to.equal(null);
  });

  it('goes up a level and keeps what shows below', async () => {
    const chart = await mount({ items: staff, focusId: 7 });
    const before = chart.ids;
    await chart.click(chart.find('[part=way-up]'));
    expect(chart.ids).to.eql(['1', ...before]);
    expect([chart.highlighted, chart.active, chart.find('[part=way-up]')]).to.eql(['7', '1', null]);
  });

  it('goes back when a poly-focus listener restores focus-id', async () => {
    const chart = await mount({ items: staff, focusId: 2 });
    chart.element.addEventListener('poly-focus', () => {
      chart.element.focusId = 2;
    });
    await chart.click(chart.card(4));
    expect([chart.events['poly-focus'].length, chart.highlighted]).to.eql([1, '2']);
  });

  it('leads from one top to the others', async () => {
    const chart = await mount({ items: [...staff, row(20, 0)], focusId: 20 });
    await chart.click(chart.find('[part=way-up]'));
    expect(chart.ids).to.eql(['1', '2', '3', '20']);
    expect(chart.events['poly-focus']).to.eql([null]);
  });

  it('refocuses on a click, and tells the page', async () => {
    const chart = await mount({ items: staff });
    await chart.click(chart.card(4));
    expect(chart.names).to.eql(['Ada', 'Ben', 'Dev', 'Gus', 'Hana', 'Ivo', 'Jo']);
    expect([chart.element.focusId, chart.active]).to.eql(['4', '4']);
    expect(chart.events['poly-focus']).to.have.length(1);
    expect(chart.events['poly-focus'][0]).to.include({ id: '4', parentId: '2', name: 'Dev', item: staff[3] });
    expect(chart.find('[role=status]').textContent).to.contain('Dev');
  });

  for (const width of [320, 390, 1920]) {
    it(`wraps the reports within ${width} pixels`, async () => {
      const chart = await mount({ items: company(13, 12) }, `width: ${width}px; height: 2000px`);
      expect(chart.ids.filter((id) => chart.isInView(id))).to.have.length(13);
      expect(new Set(chart.ids.map((id) => chart.rect(id).top)).size).to.equal(width > 1000 ? 3 : 13);
    });
  }

  it('wraps again when its container changes, also from hidden', async () => {
    const chart = await mount({ items: staff }, 'display: none; width: 780px');
    chart.element.style.display = '';
    await waitUntil(() => chart.card(3) && chart.rect(3).top === chart.rect(2).top, '', { timeout: 9000 });
    chart.element.style.width = '390px';
    await waitUntil(() => chart.rect(3).top > chart.rect(2).top, '', { timeout: 9000 });
  });

  it('offers the rest of a long team', async () => {
    const items = [row(1, 0), row(2, 1), ...Array.from({ length: 20 }, (_, index) => row(index + 3, 2))];
    const chart = await mount({ items }, ROOMY);
    expect(chart.find('[part=more]').textContent.trim()).to.equal('Show 14 more');
    chart.find('[part=more]').click();
    await chart.settled();
    expect(chart.cards).to.have.length(22);
  });

  it('keeps what was expanded through a change of layout', async () => {
    const chart = await mount({ items: staff, layout: 'outline' });
    await chart.element.expand(3);
    await chart.set({ layout: 'focus', focusId: 7 });
    await chart.set({ layout: 'outline' });
    expect(chart.ids).to.eql(['1', '2', '4', '7', '8', '9', '10', '5', '3', '6']);
  });
});

describe('cards', () => {
  const dot = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;

  it('show a photo or initials, a templated title and a status', async () => {
    const items = [
      { ID: 1, Name: 'Ada Obi', 'Job Title': 'Chief', 'Home Office': 'Oslo', PhotoURL: dot },
      { ID: 2, IdParent: 1, Name: 'Ben Ruiz', 'Job Title': 'Clerk', Status: 'Inactive' },
    ];
    const chart = await mount({
      items,
      titleTemplate: '{{title}}{{#if homeOffice}} in {{[Home Office]}}{{/if}}',
    });
    expect(chart.ids.map((id) => chart.labelOf(id))).to.eql([
      'Ada Obi Chief in Oslo 1 direct report',
      'Ben Ruiz Clerk Inactive',
    ]);
    expect(chart.card(1).querySelector('img').src).to.equal(dot);
    expect(chart.card(2).querySelector('[data-initials]').dataset.initials).to.equal('BR');
  });

  it('take their content from a renderer, as a template, a node or text', async () => {
    const node = Object.assign(document.createElement('em'), { textContent: 'node' });
    const cardRenderer = ({ id, name, childCount }) =>
      ({ 1: html`<b>${name} ${childCount}</b>`, 2: node, 3: '<i>' })[id];
    const chart = await mount({ items: staff, cardRenderer });
    expect([1, 2, 3].map((id) => chart.card(id).querySelector('.content').textContent)).to.eql([
      'Ada 2',
      'node',
      '<i>',
    ]);
    expect(chart.card(4).querySelector('[part=name]').textContent).to.equal('Dev');
  });

  it('leave clicks and keys to a renderer’s own controls', async () => {
    const chart = await mount({
      items: staff,
      cardRenderer: () => html`<input aria-label="Note" size="9" />`,
    });
    const input = chart.card(2).querySelector('input');
    await chart.click(input);
    await chart.press('c', 'ArrowRight');
    expect([input.value, chart.highlighted]).to.eql(['c', '1']);
    await chart.set({ focusId: 11 });
    expect(chart.all('.content input').map(({ value }) => value)).to.eql(['', '', '']);
  });

  it('fall back when the renderer throws, which is reported once', async () => {
    const chart = await mount({ items: staff, cardRenderer: ({ item }) => item.missing.field });
    expect(chart.names).to.contain('Ada');
    expect(chart.alert).to.contain('Something went wrong');
    expect(chart.events['poly-error']).to.have.length(1);
  });

  it('take their size from the page', async () => {
    const style = '--poly-org-chart-card-width: 120px; --poly-org-chart-card-height: 90px';
    const chart = await mount({ items: staff, layout: 'tree' }, style);
    expect([chart.rect(1).width, chart.rect(1).height]).to.eql([120, 90]);
  });
});
