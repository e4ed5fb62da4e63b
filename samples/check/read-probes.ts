// The behaviours that a read shows. They are tried on the definitions of views, which every user can read.
import { rawText, type Row } from '../../src/data/rows.js';
import { attribute, condition, element, toXml, type XmlElement } from '../../src/data/xml.js';
import { fetchOf, filterOf } from './fetch.js';
import { jsonOf, statusAmong, unexpected, type RawApi, type RawReply } from './raw-api.js';
import { NotChecked, type BehaviourValue } from './results.js';

export type Probes = Record<string, () => Promise<BehaviourValue>>;

const KEY = 'savedqueryid';
/** A text column that views leave empty. */
const EMPTY_COLUMN = 'advancedgroupby';
const LEADING_WILDCARD = '0x80048644';

export function readProbes(api: RawApi): Probes {
  const views = (pageSize: number, ...children: XmlElement[]): Promise<RawReply> =>
    api.query({
      entitySet: 'savedqueries',
      fetch: fetchOf('savedquery', attribute('name'), ...children),
      pageSize,
    });
  const users = (linkType: string): Promise<RawReply> => {
    const join = {
      name: 'businessunit',
      from: 'businessunitid',
      to: 'businessunitid',
      alias: 'unit',
      'link-type': linkType,
    };
    const link = element('link-entity', join, linkType === 'inner' && attribute('name'));
    return api.query({
      entitySet: 'systemusers',
      fetch: fetchOf('systemuser', attribute('systemuserid'), link),
      pageSize: 1,
    });
  };

  /** A view that leaves `EMPTY_COLUMN` empty, and has a name of plain letters with an e in it. */
  async function plainView(): Promise<{ id: string; name: string }> {
    const rows = jsonOf(await views(200, filterOf(condition(EMPTY_COLUMN, 'null')))).value;
    const row = rows.find((each) => /^[a-z ]*e[a-z ]*$/i.test(rawText(each, 'name')));
    if (!row) throw new NotChecked('No view has a name in plain Latin letters.');
    return { id: rawText(row, KEY), name: rawText(row, 'name') };
  }
  const only = (id: string, other: XmlElement): XmlElement => filterOf(condition(KEY, 'eq', id), other);
  const matches = async (id: string, other: XmlElement): Promise<boolean> =>
    jsonOf(await views(1, only(id, other))).value.length > 0;

  return {
    async aliasSeparator() {
      const [row = {}] = jsonOf(await users('inner')).value;
      const separator = ['.', '_x002e_'].find((each) => `unit${each}name` in row);
      if (!separator) throw new NotChecked('The linked column came under neither key.');
      return separator;
    },
    async pagingCookie() {
      const annotation = rawText(
        jsonOf(await views(1, element('order', { attribute: KEY }))),
        '@Microsoft.Dynamics.CRM.fetchxmlpagingcookie',
      );
      return /pagingcookie="[^"]/.test(annotation) ? 'present' : 'missing';
    },
    neMatchesNull: async () => matches((await plainView()).id, condition(EMPTY_COLUMN, 'ne', 'PolyKit')),
    nullProperty: async () =>
      statusAmong(await api.get(`savedqueries(${(await plainView()).id})/${EMPTY_COLUMN}`), 204, 200),
    async accents() {
      const { id, name } = await plainView();
      return (await matches(id, condition('name', 'eq', name.replace(/e/i, 'é'))))
        ? 'ignored'
        : 'significant';
    },
    async fetchXmlDecoding() {
      const { id, name } = await plainView();
      // Only a second decoding turns %65 back into an e. The gateway would escape it, so this goes as it is.
      const xml = toXml(
        fetchOf(
          'savedquery',
          attribute('name'),
          only(id, condition('name', 'eq', name.replace(/e/i, '%65'))),
        ),
      );
      const { value } = jsonOf(await api.get(`savedqueries?fetchXml=${encodeURIComponent(xml)}`));
      return value.length ? 'always-twice' : 'when-encoded';
    },
    async leadingWildcard() {
      const reply = await views(1, filterOf(condition('name', 'like', '%e%')));
      if (reply.code === LEADING_WILDCARD) return 'throttled';
      statusAmong(reply, 200);
      return 'allowed';
    },
    newerLinkTypes: async () =>
      statusAmong(await users('exists'), 200, 400) === 200 ? 'supported' : 'refused',
    async layoutJson() {
      const { value } = jsonOf(
        await views(20, attribute('layoutjson'), filterOf(condition('layoutxml', 'not-null'))),
      );
      return value.some((row) => row.layoutjson) ? 'present' : 'null';
    },
    async unrequestedMetadata() {
      const byName = {
        PropertyName: 'LogicalName',
        ConditionOperator: 'Equals',
        Value: { Type: 'System.String', Value: 'team' },
      };
      const query = {
        Criteria: { FilterOperator: 'And', Conditions: [byName] },
        Properties: { AllProperties: false, PropertyNames: ['LogicalName'] },
      };
      const reply = await api.get(
        `RetrieveMetadataChanges(Query=@q)?@q=${encodeURIComponent(JSON.stringify(query))}`,
      );
      const [table = {}] = jsonOf(reply).EntityMetadata as Row[];
      return 'EntitySetName' in table ? 'null' : 'absent';
    },
    async unauthorizedBody() {
      const reply = await api.signedOut('WhoAmI');
      if (reply.status !== 401) throw unexpected(reply);
      if (!reply.text.trim()) return 'empty';
      return reply.text.trimStart().startsWith('{') ? 'json' : 'html';
    },
  };
}
