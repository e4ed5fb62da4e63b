import { expect } from '@esm-bundle/chai';
import { listSource } from '../../controls/lookup/model/options/list-source.js';

const names = ['Art', 'Élan', 'Botany', 'elm', 'Drama', 'Energy', 'Ethics', 'Zoology'];
const { signal } = new AbortController();

async function pagesOf(source, text, firstSize?) {
  const pages = [];
  for (let page = await source.search(text, signal, firstSize); page; page = await page.next?.(signal))
    pages.push(page.items.map(({ name }) => name).join());
  return pages;
}

describe('a search of the items setting', () => {
  it('gives each match once, in order, and no empty last page', async () => {
    const source = listSource(names, { pageSize: () => 2 });
    expect(await pagesOf(source, 'e')).to.eql(['Élan,elm', 'Energy,Ethics']);
    expect(await pagesOf(source, '*y')).to.eql(['Botany,Energy', 'Zoology']);
    expect(await pagesOf(source, 'x')).to.eql(['']);
    expect(await pagesOf(source, '')).to.eql(['Art,Élan', 'Botany,elm', 'Drama,Energy', 'Ethics,Zoology']);
  });

  it('goes back to the page size after a longer first page', async () => {
    const source = listSource(names, { pageSize: () => 1 });
    expect(await pagesOf(source, 'e', 2)).to.eql(['Élan,elm', 'Energy', 'Ethics']);
  });
});
