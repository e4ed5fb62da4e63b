import { expect, nextFrame, waitUntil } from '@open-wc/testing';
import { click, mount, numbered, press } from './harness.js';

const names = numbered('Subject', 5000);
const FEW = 200;

/** The texts of the entries that show within a scrolling box, which they must fill. */
async function showing(field, scroller, part) {
  const inView = () => {
    const { top, bottom } = scroller.getBoundingClientRect();
    const boxes = field.all(`[part~=${part}]`).map((entry) => [entry, entry.getBoundingClientRect()]);
    const seen = boxes.filter(([, box]) => box.bottom > top && box.top < bottom);
    const isFilled = seen[0]?.[1].top < top + 10 && seen.at(-1)[1].bottom > bottom - 40;
    return isFilled && seen.map(([entry]) => entry.textContent.trim());
  };
  // A group that nears the view goes from its estimated height to its true one, in Firefox some frames later.
  const isAtRest = async () => {
    const before = `${scroller.scrollHeight} ${inView()}`;
    for (let frame = 0; frame < 5; frame++) await nextFrame();
    return inView() && before === `${scroller.scrollHeight} ${inView()}`;
  };
  await waitUntil(isAtRest, 'The view has a gap, or keeps moving', { timeout: 10_000 });
  expect(field.all(`[part~=${part}]`).length).to.be.below(FEW);
  return inView();
}

const isRun = (texts) => texts.every((text, index) => text === names[names.indexOf(texts[0]) + index]);

describe('a list of 5,000 options', () => {
  async function opened() {
    const field = await mount({ label: 'Subjects', 'page-size': '5000' }, { items: names });
    await field.open();
    return field;
  }

  it('shows the right ones wherever it is scrolled to, and keeps few in the DOM', async () => {
    const field = await opened();
    const listbox = field.part('listbox');
    expect((await showing(field, listbox, 'option'))[0]).to.equal(names[0]);
    listbox.scrollTop = listbox.scrollHeight / 2;
    const middle = await showing(field, listbox, 'option');
    expect(names.indexOf(middle[0])).to.be.within(2400, 2600);
    expect(isRun(middle)).to.equal(true);

    await field.choose(middle[3]);
    await field.settled();
    expect(field.names).to.eql([middle[3]]);
    expect((await showing(field, listbox, 'option')).slice(0, 4)).to.eql([...middle.slice(0, 3), middle[4]]);
  });

  it('takes the keys to either end, and tells a screen reader the place', async () => {
    const field = await opened();
    const place = () => {
      const option = field.element.shadowRoot.getElementById(
        field.input.getAttribute('aria-activedescendant'),
      );
      return [field.activeOption, option.ariaPosInSet, option.ariaSetSize];
    };
    await press('ArrowUp');
    expect(await showing(field, field.part('listbox'), 'option')).to.include(names[4999]);
    expect(place()).to.eql([names[4999], '5000', '5000']);
    await press('PageUp', 'PageUp', 'PageUp', 'Enter');
    expect([field.names, place()]).to.eql([[names[4969]], [names[4970], '4970', '4999']]);

    // The active option stays in the DOM when it is scrolled away.
    field.part('listbox').scrollTop = 0;
    await showing(field, field.part('listbox'), 'option');
    expect(field.activeOption).to.equal(names[4970]);
    await expect(field.element).to.be.accessible();
  });
});

describe('5,000 expanded tags', () => {
  async function expanded() {
    const field = await mount({ label: 'Subjects' }, { items: names, value: names });
    await click(field.part('tag-more'));
    await field.settled();
    return [field, field.input.parentElement];
  }

  it('show wherever they are scrolled to, with few in the DOM', async () => {
    const [field, scroller] = await expanded();
    scroller.scrollTop = scroller.scrollHeight / 2;
    const middle = await showing(field, scroller, 'tag');
    expect(names.indexOf(middle[0])).to.be.within(2300, 2700);
    expect(isRun(middle)).to.equal(true);
    await field.remove(middle[6]);
    expect(field.names).to.eql(names.filter((name) => name !== middle[6]));
    expect(await showing(field, scroller, 'tag')).to.include(middle[7]);
  });

  it('are walked and removed by keyboard', async () => {
    const [field] = await expanded();
    const focused = () => [field.focused.ariaLabel, field.focused.closest('[role=listitem]').ariaPosInSet];
    field.input.focus();
    await press('ArrowLeft', 'ArrowLeft');
    expect(focused()).to.eql([`Remove ${names[4999]}`, '5000']);
    await press('Home');
    expect(focused()).to.eql([`Remove ${names[0]}`, '1']);
    await press(...Array(19).fill('ArrowRight'), 'Delete', 'ArrowRight');
    expect(focused()).to.eql([`Remove ${names[21]}`, '21']);
    expect(field.names).to.eql(names.filter((name) => name !== names[19]));
    await expect(field.element).to.be.accessible();
  });
});
