import { expect, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { company, mount, staff } from './harness.js';

function activeMatch(chart) {
  const id = chart.find('[part=search]').getAttribute('aria-activedescendant');
  const option = chart.element.shadowRoot.getElementById(id);
  expect(chart.all('[role=option][aria-selected=true]')).to.eql([option]);
  return option;
}

const activeName = (chart) => activeMatch(chart).querySelector('.name').textContent;

/** A source with one person, whose search is the test's. */
const sourceWith = (search) => ({
  children: (id) => (id ? [] : [{ id: 1, name: 'Ada', childCount: 0 }]),
  search,
});

describe('the search box', () => {
  it('starts on the first match, and its arrows wrap round and scroll', async () => {
    const chart = await mount({ items: company(100, 5) });
    const names = await chart.search('person');
    expect(activeName(chart)).to.equal(names[0]);
    await chart.press('ArrowUp');
    expect(activeName(chart)).to.equal(names[19]);
    const bottomOf = (element) => element.getBoundingClientRect().bottom;
    expect(bottomOf(activeMatch(chart))).to.be.at.most(bottomOf(chart.find('[role=listbox]')));
    await chart.press('ArrowDown');
    expect(activeName(chart)).to.equal(names[0]);
  });

  it('reopens on an arrow key, and closes without losing its text when it is left', async () => {
    const chart = await mount({ items: staff });
    await chart.search('director');
    await chart.press('Escape', 'ArrowDown');
    expect(activeName(chart)).to.equal('Ben');
    await chart.press('Tab');
    expect([chart.find('.popup'), chart.find('[part=search]').value]).to.eql([null, 'director']);
  });

  it('takes the first match for an Enter that comes before the answer', async () => {
    let answer;
    const chart = await mount({ source: sourceWith(() => new Promise((resolve) => (answer = resolve))) });
    chart.find('[part=search]').focus();
    await sendKeys({ type: 'a' });
    await sendKeys({ press: 'Enter' });
    await waitUntil(() => answer, 'There was no search', { timeout: 9000 });
    answer([{ id: 1, name: 'Ada' }]);
    await chart.settled();
    expect([chart.highlighted, chart.find('[part=search]').value]).to.eql(['1', '']);
  });

  it('shows a failed search, and tries again on Enter', async () => {
    let isDown = true;
    const search = () => (isDown ? Promise.reject(new Error('Search is down')) : [{ id: 1, name: 'Ada' }]);
    const chart = await mount({ source: sourceWith(search) });
    await chart.search('a');
    expect(chart.find('.popup [role=alert]').textContent).to.contain('Search is down');
    expect(chart.events['poly-error']).to.have.length(1);
    isDown = false;
    await chart.press('Enter');
    expect(activeName(chart)).to.equal('Ada');
  });
});
