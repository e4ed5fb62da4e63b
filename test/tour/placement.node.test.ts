import fc from 'fast-check';
import { overlap } from '../../src/rect.js';
import { placeCaption } from '../../controls/tour/model/placement.js';
import { expect } from '../support/node.js';

const between = (min: number, max: number) => fc.integer({ min, max });
const views = fc.record({
  x: fc.constant(0),
  y: fc.constant(0),
  width: between(200, 2000),
  height: between(200, 1200),
});
const sizes = fc.record({ width: between(100, 500), height: between(80, 900) });
const sides = fc.constantFrom('top', 'bottom', 'left', 'right');
const targets = fc.record({
  x: between(-300, 1500),
  y: between(-300, 900),
  width: between(1, 2500),
  height: between(1, 2500),
});

describe('placing a caption', () => {
  it('keeps it in the window and off the highlight, whatever the sizes', async () => {
    const property = fc.asyncProperty(views, sizes, sides, targets, async (view, size, side, target) => {
      const { caption, highlight } = await placeCaption(view, size, side, target);
      expect(overlap(caption, view)).to.eql(caption);
      expect(caption.height).to.be.at.least(Math.min(size.height, 160));
      if (!highlight) return;
      expect(overlap(caption, highlight)).to.equal(undefined);
      expect(overlap(highlight, target)).to.eql(highlight);
    });
    await fc.assert(property, { seed: 8, numRuns: 3000 });
  });

  const view = { x: 0, y: 0, width: 800, height: 600 };
  const size = { width: 300, height: 200 };

  it('goes to the opposite side when the preferred one is too small', async () => {
    expect(
      (await placeCaption(view, size, 'bottom', { x: 400, y: 550, width: 40, height: 30 })).side,
    ).to.equal('top');
    expect((await placeCaption(view, size, 'left', { x: 10, y: 300, width: 40, height: 30 })).side).to.equal(
      'right',
    );
  });

  it('is shortened before the highlight is', async () => {
    const target = { x: 0, y: 0, width: 800, height: 400 };
    const { caption, highlight } = await placeCaption(view, size, 'top', target);
    expect([highlight, caption.height]).to.eql([target, 180]);
  });
});
