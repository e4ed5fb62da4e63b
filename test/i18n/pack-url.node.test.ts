import { packUrl } from '../../src/language-packs/custom-pack.js';
import { expect } from '../support/node.js';

const ORG = 'https://crm.example/contoso';

describe('where language-pack-path points', () => {
  for (const [path, url] of Object.entries({
    'new_/text/a.resx': `${ORG}/WebResources/new_/text/a.resx`,
    'new_a.resx': `${ORG}/WebResources/new_a.resx`,
    '/new_/a.resx': `${ORG}/WebResources/new_/a.resx`,
    'WebResources/new_/a.resx': `${ORG}/WebResources/new_/a.resx`,
    '/WebResources/new_/a.resx': `${ORG}/WebResources/new_/a.resx`,
    '/contoso/WebResources/new_/a.resx': `${ORG}/WebResources/new_/a.resx`,
    '/locales/a.resx': `${ORG}/locales/a.resx`,
    '/my_site/a.resx': `${ORG}/my_site/a.resx`,
    './a.resx': 'https://site.example/app/a.resx',
    'https://cdn.example/a.resx?v=2': 'https://cdn.example/a.resx?v=2',
  }))
    it(path, () => expect(packUrl(path, ORG, 'https://site.example/app/page').href).to.equal(url));
});
