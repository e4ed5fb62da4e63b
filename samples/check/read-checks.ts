// One of each kind of read that the controls make, through the kit's own gateway, on tables that every environment has.
import type { DataService } from '../../src/data/data-service.js';
import { DataverseError } from '../../src/data/dataverse-error.js';
import { iconUrl, imageColumn, imageUrl } from '../../src/data/images.js';
import { callFunction, fetchPage, queryEach } from '../../src/data/reads.js';
import type { Page, SelectQuery } from '../../src/data/requests.js';
import { rawText, type Row } from '../../src/data/rows.js';
import type { Column } from '../../src/data/table.js';
import { attribute, condition, element, type XmlElement } from '../../src/data/xml.js';
import { loadViewQuery } from '../../src/fetchxml/view-query.js';
import { newGuid } from '../../src/ids.js';
import type { RelationshipSettings } from '../../src/links/relationship-settings.js';
import { resolveStrategy } from '../../src/links/resolve-strategy.js';
import { fetchOf, filterOf } from './fetch.js';
import { expectThat, NotChecked, WrongAnswer } from './results.js';

const USER = 'systemuser';
const BUSINESS_PROCESS_FLOW = '4';
/** Enough ids to make a query too long for a URL, so that it travels in a batch. */
const LONG_LIST = 600;

type Checks = Record<string, () => Promise<unknown>>;

class Reads {
  constructor(readonly service: DataService) {}

  async userId(): Promise<string> {
    const { id } = await this.service.schema.getUserSettings();
    expectThat(id, 'The user’s own settings were not found.');
    return id;
  }

  async rows(table: string, ...children: XmlElement[]): Promise<readonly Row[]> {
    const { gateway, schema } = this.service;
    const { entitySet } = await schema.getTable(table);
    return (await fetchPage(gateway, entitySet, fetchOf(table, ...children), { size: 5 })).rows;
  }

  select(query: SelectQuery): Promise<Page> {
    return this.service.gateway.query(query);
  }

  /** The links of a record, or of none. */
  async links(settings: RelationshipSettings, recordId = newGuid()): Promise<void> {
    const strategy = await resolveStrategy(this.service, settings);
    const { primaryId, primaryName } = strategy.target;
    await strategy.read(recordId, { columns: [primaryId, primaryName] });
  }

  async search(table: string): Promise<void> {
    const view = await loadViewQuery(this.service.schema, table, undefined);
    const findColumns = await view.findColumns?.get(() => undefined);
    const built = view.build({ fields: {}, search: 'a', findColumns });
    if ('emptyField' in built) throw new NotChecked('The view needs a value from a form.');
    const { entitySet } = await this.service.schema.getTable(table);
    await fetchPage(this.service.gateway, entitySet, built.fetch, { size: 5 });
  }

  async file(url: string | undefined, missing: string): Promise<void> {
    if (this.service.gateway.usesToken)
      throw new NotChecked('Files are read with the sign-in of a page in the environment.');
    if (!url) throw new NotChecked(missing);
    const { ok, status } = await fetch(url);
    expectThat(ok, `HTTP ${status}`);
  }
}

function definitionChecks(reads: Reads): Checks {
  const { schema, gateway } = reads.service;
  return {
    'The user’s settings': () => reads.userId(),
    async 'A table’s definition'() {
      const { columns, children } = await schema.getTable(USER);
      expectThat(columns.has('fullname') && children.length, 'It came without its columns or relationships.');
    },
    async 'A table by its entity set'() {
      expectThat((await schema.findTableName({ entitySet: 'systemusers' })) === USER, 'Another table came.');
    },
    async 'A relationship by its name'() {
      expectThat(
        (await schema.getRelationshipTables('user_parent_user')).parent === USER,
        'Another table came.',
      );
    },
    async 'A choice’s options'() {
      const table = await schema.getTable(USER);
      const choices = await schema.getChoices(table, table.columns.get('accessmode') as Column, 'en');
      expectThat(choices.length, 'None came.');
    },
    async 'The user’s privileges'() {
      const [grants] = await schema.getGrants([['Read', await schema.getTable(USER)]]);
      expectThat(grants?.length, 'They came without their names.');
    },
    'The default lookup view': () => schema.getView({ table: USER, setting: 'lookup-view', fallback: false }),
    async 'The quick find view'() {
      expectThat(await schema.getQuickFindView(USER), 'None came.');
    },
    'Personal views': () =>
      reads.select({
        entitySet: 'userqueries',
        select: ['name'],
        filter: { column: 'name', equals: 'PolyKit' },
      }),
    'Environment variables': () =>
      reads.select({
        entitySet: 'environmentvariabledefinitions',
        select: ['schemaname'],
        expand: { navigation: 'environmentvariabledefinition_environmentvariablevalue', select: ['value'] },
        filter: { column: 'schemaname', equals: 'PolyKit' },
      }),
    async 'FetchXML from a record’s column'() {
      const [view = {}] = await reads.rows(
        'savedquery',
        attribute('savedqueryid'),
        filterOf(condition('fetchxml', 'not-null')),
      );
      const source = `${gateway.orgUrl}/api/data/v9.2/savedqueries(${rawText(view, 'savedqueryid')})/fetchxml`;
      await schema.getView({ table: USER, source, setting: 'lookup-view', fallback: false });
    },
    'Connection roles': () => schema.getConnectionRoles(),
    async 'Masking rules'() {
      if (!(await schema.getMaskedColumns(await schema.getTable(USER))))
        throw new WrongAnswer('This user may not read them.');
    },
  };
}

function queryChecks(reads: Reads): Checks {
  const { gateway } = reads.service;
  const me = { entitySet: 'systemusers', select: ['systemuserid'] };
  return {
    'One record': async () => gateway.retrieve({ ...me, id: await reads.userId() }),
    'One record, unmasked': async () => gateway.retrieve({ ...me, id: await reads.userId(), unmasked: true }),
    'A search in a view': () => reads.search(USER),
    async 'The next page'() {
      const fetch = fetchOf(
        'savedquery',
        attribute('savedqueryid'),
        element('order', { attribute: 'savedqueryid' }),
      );
      const first = await fetchPage(gateway, 'savedqueries', fetch, { size: 2 });
      expectThat(first.next, 'The first page did not say that there are more.');
      const second = await fetchPage(gateway, 'savedqueries', fetch, { size: 2, position: first.next });
      const ids = new Set([...first.rows, ...second.rows].map((row) => row.savedqueryid));
      expectThat(ids.size === 4, 'The second page repeats the first.');
    },
    'Links, through an intersect table': async () =>
      reads.links({ table: USER, relationship: 'systemuserroles_association' }, await reads.userId()),
    'Links, through a navigation property': async () =>
      reads.select({
        ...me,
        related: { id: await reads.userId(), navigation: 'teammembership_association' },
        select: ['teamid'],
      }),
    Connections: () =>
      reads.links({
        table: USER,
        relationship: 'systemuser_connections1',
        relationship2: 'contact_connections2',
      }),
    async 'A record’s ancestors'() {
      const rows = await reads.rows(
        USER,
        attribute('systemuserid'),
        filterOf(condition('systemuserid', 'eq-or-above', await reads.userId())),
      );
      expectThat(rows.length, 'Not even the record itself came.');
    },
    async 'A count by group'() {
      const entity = element(
        'entity',
        { name: USER },
        element('attribute', { name: 'parentsystemuserid', alias: 'manager', groupby: 'true' }),
        element('attribute', { name: 'systemuserid', alias: 'reports', aggregate: 'count' }),
        filterOf(condition('parentsystemuserid', 'eq', await reads.userId())),
      );
      await gateway.query({
        entitySet: me.entitySet,
        fetch: element('fetch', { aggregate: 'true' }, entity),
      });
    },
    async 'Several reads in a batch'() {
      const query = { ...me, filter: { column: 'systemuserid', equalsId: await reads.userId() } };
      for (const page of await queryEach(gateway, [query, query]))
        if (page instanceof DataverseError) throw page;
    },
    'A query too long for a URL': () =>
      reads.rows(
        USER,
        attribute('systemuserid'),
        filterOf(condition('systemuserid', 'in', Array.from({ length: LONG_LIST }, newGuid))),
      ),
  };
}

function otherChecks(reads: Reads): Checks {
  const { gateway, schema } = reads.service;
  return {
    async 'A business process flow'() {
      const flows = await reads.rows(
        'workflow',
        attribute('primaryentity'),
        filterOf(condition('category', 'eq', BUSINESS_PROCESS_FLOW)),
      );
      for (const flow of flows) {
        const table = await schema.getTable(rawText(flow, 'primaryentity'));
        const [record] = await reads.rows(table.name, attribute(table.primaryId));
        const recordId = rawText(record ?? {}, table.primaryId);
        const [instance] = record
          ? await callFunction(gateway, { name: 'RetrieveProcessInstances', table: table.name, recordId })
          : [];
        if (!instance) continue;
        await schema.getProcess(rawText(instance, '_processid_value'));
        const instanceId = rawText(instance, 'businessprocessflowinstanceid');
        return expectThat(
          (await callFunction(gateway, { name: 'RetrieveActivePath', instanceId })).length,
          'No stages came.',
        );
      }
      throw new NotChecked('No record with a flow was found.');
    },
    async 'A record’s picture'() {
      const table = await schema.getTable(USER);
      const rows = await reads.rows(USER, attribute(imageColumn(gateway, table) ?? table.primaryId));
      const urls = rows.map((row) => imageUrl(gateway, table, row));
      await reads.file(urls.find(Boolean), 'None of the first users has one.');
    },
  };
}

function relationshipChecks(reads: Reads, settings: RelationshipSettings): Checks {
  const target = async (): Promise<string> => (await resolveStrategy(reads.service, settings)).target.name;
  const { gateway, schema } = reads.service;
  return {
    'The chosen relationship’s definition': target,
    async 'The chosen relationship’s links'() {
      const { source } = await resolveStrategy(reads.service, settings);
      const [record] = await reads.rows(source.name, attribute(source.primaryId));
      if (!record) throw new NotChecked('Its table has no records.');
      await reads.links(settings, rawText(record, source.primaryId));
    },
    'A search in the chosen relationship’s table': async () => reads.search(await target()),
    'That table’s icon': async () =>
      reads.file(iconUrl(gateway, await schema.getTable(await target())), 'It has none.'),
  };
}

/** By name, in order. `relationship` is the one that is chosen in the playground. */
export function readChecks(service: DataService, relationship?: RelationshipSettings): Checks {
  const reads = new Reads(service);
  return {
    ...definitionChecks(reads),
    ...queryChecks(reads),
    ...otherChecks(reads),
    ...(relationship && relationshipChecks(reads, relationship)),
  };
}
