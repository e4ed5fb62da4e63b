import { readStops } from '../../controls/tour/model/items.js';
import { expect } from '../support/node.js';

const read = (items: unknown) => readStops(items, () => {});

describe('reading stops', () => {
  it('takes any case, numbers as text, choices, blanks and a byte order mark', () => {
    const row = {
      hr_x: '10',
      'HR Y': 20.5,
      HRWidth: ' 30 ',
      HR_HEIGHT: 40,
      TEXT: 7,
      TextPosition: { Value: ' LEFT ' },
      target: '',
      title: null,
    };
    expect(read(`\uFEFF${JSON.stringify([row])}`)[0]).to.deep.include({
      target: { rectangle: { x: 10, y: 20.5, width: 30, height: 40 } },
      text: '7',
      title: undefined,
      placement: 'left',
    });
  });

  it('reads a rectangle without an area as no target', () => {
    expect(read([{ HR_X: 0, HR_Y: 0, HR_Width: 0, HR_Height: 0, Text: 'Hello' }])[0].target).to.equal(
      undefined,
    );
  });
});
