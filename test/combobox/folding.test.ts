import { expect } from '@open-wc/testing';
import { mount as mountLookup } from '../lookup/harness.js';
import { mount as mountChart } from '../org-chart/harness.js';

const NAMES = { lodz: 'Łódź', oresund: 'Øresund', strasse: 'Straße', isik: 'Işık', "D'Or": 'D’Or' };

describe('names typed with plain keys', () => {
  it('are found and highlighted by the lookup', async () => {
    const field = await mountLookup({ label: 'Places' }, { items: Object.values(NAMES) });
    for (const [typed, name] of Object.entries(NAMES)) {
      await field.search(typed);
      expect([field.options, field.texts('match')]).to.eql([[name], [name]]);
    }
  });

  it('are found by the org chart', async () => {
    const chart = await mountChart({
      items: Object.values(NAMES).map((name, index) => ({ id: index + 1, name })),
    });
    for (const [typed, name] of Object.entries(NAMES)) {
      expect(await chart.search(typed)).to.eql([name]);
      await chart.press('Escape', 'Escape');
    }
  });

  it('are picked by a paste, where the exact name comes first', async () => {
    const items = ['Straße', 'Strasse', 'Maße', 'Masse', 'm2', 'm²', 'Łódź', 'かき', 'がき'];
    const field = await mountLookup({ label: 'Places' }, { items });
    await field.paste('strasse\nMaße\nm²\nlodz\nがき');
    expect(field.names).to.have.members(['Strasse', 'Maße', 'm²', 'Łódź', 'がき']);
  });
});
