import { typedDate, typedNumbers } from '../../src/fetchxml/typed-values.js';
import { expect } from '../support/node.js';

describe('a typed number', () => {
  for (const [typed, ...numbers] of [
    ['4711', '4711'],
    ['-12', '-12'],
    ['4,711', '4711', '4.711'],
    ['19.50', '19.50'],
    ['19,50 €', '19.50'],
    ['$1,250,000.00', '1250000'],
    ['1.250.000,75', '1250000.75'],
    ['1\u202f250', '1250'],
    ['1’250.5', '1250.5'],
    ['12,50,000', '1250000'],
    ['0,125', '0.125'],
    ['٤٧١١', '4711'],
    ['４７', '47'],
    ['12.', '12'],
  ])
    it(`reads ${typed}`, () => expect(typedNumbers(typed)).to.eql(numbers));

  it('is none for other text', () => {
    for (const typed of ['', '-', 'KQ-101', '1e5', '0x10', '1.2.3', '4.3.2026', '12 b'])
      expect(typedNumbers(typed), typed).to.eql([]);
  });
});

describe('a typed date', () => {
  for (const [typed, format, date] of [
    ['2026-03-04', { locale: 'de' }, '2026-03-04'],
    ['2026/3/4', { locale: 'ja' }, '2026-03-04'],
    ['3/4/2026', { locale: 'en-US' }, '2026-03-04'],
    ['3/4/2026', { locale: 'en-GB' }, '2026-04-03'],
    ['3/4/2026', { locale: 'en-US', pattern: 'dd/MM/yyyy' }, '2026-04-03'],
    ['25/12/2026', { locale: 'en-US' }, '2026-12-25'],
    ['4. 3. 2026', { locale: 'en-US' }, '2026-03-04'],
    ['4-3-26', { locale: 'nl' }, '2026-03-04'],
    ['4.3.75', { locale: 'de' }, '1975-03-04'],
    ['٤\u200f/٣\u200f/٢٠٢٦', { locale: 'ar' }, '2026-03-04'],
  ])
    it(`reads ${typed} in ${format.pattern ?? format.locale}`, () =>
      expect(typedDate(typed, format)).to.equal(date));

  it('is none for a day that does not exist, or that Dataverse would refuse', () => {
    for (const typed of ['2026-02-30', '13/13/2026', '1/1/1700', '3/4/202', '3/4', '3/4-2026', '4711'])
      expect(typedDate(typed, { locale: 'en-US' }), typed).to.be.undefined;
  });
});
