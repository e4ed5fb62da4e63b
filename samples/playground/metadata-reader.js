// Reads the playground's choices from an environment's metadata. Each choice has a `value` and a `text`.
const PUBLIC_VIEW = 0;
const LOOKUP_VIEW = 64;
const MAX_RECORDS = 50;
const OWN_TABLES = 'Your tables';
/** The lookups that the platform puts on every table. */
const SYSTEM_LOOKUPS =
  /^((created|modified)(onbehalf)?by(externalparty)?|masterid|own(erid|ing\w+)|organizationid)$/;
const ONE_TO_MANY = '$select=SchemaName,ReferencedEntity,ReferencingEntity,ReferencingAttribute';

const byText = (a, b) => a.text.localeCompare(b.text);
const relationshipsOf = (table, kind) => `EntityDefinitions(LogicalName='${table}')/${kind}Relationships`;

export class MetadataReader {
  #tables = new Map();

  constructor(environment) {
    this.environment = environment;
  }

  async #list(path) {
    return (await this.environment.get(path)).value;
  }

  /** The name that users know a table by. */
  labelOf(table) {
    return this.#tables.get(table)?.label ?? table;
  }

  pluralOf(table) {
    return this.#tables.get(table)?.DisplayCollectionName?.UserLocalizedLabel?.Label ?? this.labelOf(table);
  }

  /** The tables that makers see: those of Advanced Find. */
  async tables() {
    const all = await this.#list(
      'EntityDefinitions?$select=LogicalName,DisplayName,DisplayCollectionName,EntitySetName,PrimaryIdAttribute,PrimaryNameAttribute' +
        '&$filter=IsValidForAdvancedFind eq true and IsIntersect eq false',
    );
    const { ownTables } = this.environment;
    const groupOf = (name) => ownTables.length && (ownTables.includes(name) ? OWN_TABLES : 'Other tables');
    const tables = all.map((table) => {
      const label = table.DisplayName?.UserLocalizedLabel?.Label ?? table.LogicalName;
      const group = groupOf(table.LogicalName);
      return { ...table, label, group, value: table.LogicalName, text: `${label} (${table.LogicalName})` };
    });
    this.#tables = new Map(tables.map((table) => [table.value, table]));
    const isOwn = ({ group }) => group === OWN_TABLES;
    return tables.sort((a, b) => isOwn(b) - isOwn(a) || byText(a, b));
  }

  /** The loaded table that shows the lookup best: one with an N:N, or else with any relationship. */
  async bestOwnTable() {
    let fallback;
    for (const table of this.environment.ownTables.filter((name) => this.#tables.has(name))) {
      const relationships = await this.relationships(table);
      if (relationships.some(({ target }) => target)) return table;
      if (relationships.length) fallback ??= table;
    }
    return fallback;
  }

  #choice(name, table, more) {
    return { value: name, text: `${this.labelOf(table)} (${name})`, ...more };
  }

  /** An N:N has its `target`. The others have a `junction` table, whose `column` points at this one. */
  async relationships(table) {
    const [manyToMany, oneToMany] = await Promise.all([
      this.#list(
        `${relationshipsOf(table, 'ManyToMany')}?$select=SchemaName,Entity1LogicalName,Entity2LogicalName`,
      ),
      this.#list(`${relationshipsOf(table, 'OneToMany')}?${ONE_TO_MANY}`),
    ]);
    const native = manyToMany.map(({ SchemaName, Entity1LogicalName: one, Entity2LogicalName: other }) => {
      const target = one === table ? other : one;
      return this.#choice(SchemaName, target, { type: 'many-to-many', group: 'Many-to-many', target });
    });
    const children = oneToMany.flatMap(
      ({ SchemaName, ReferencingEntity: junction, ReferencingAttribute: column }) => {
        const choice = (type, group) => this.#choice(SchemaName, junction, { type, group, junction, column });
        if (junction === 'connection')
          return column === 'record1id' ? choice('connection', 'Connections') : [];
        const usable = this.#tables.has(junction) && junction !== table && !SYSTEM_LOOKUPS.test(column);
        return usable ? choice('custom', 'Through a junction table') : [];
      },
    );
    return [...native.sort(byText), ...children.sort(byText)];
  }

  /** The relationships from a junction or connection table to a `target`. */
  async secondRelationships({ type, junction, column: sourceColumn }) {
    const parents = await this.#list(`${relationshipsOf(junction, 'ManyToOne')}?${ONE_TO_MANY}`);
    const isTargetColumn = (column) =>
      type === 'connection'
        ? column === 'record2id'
        : column !== sourceColumn && !SYSTEM_LOOKUPS.test(column);
    return parents
      .filter(({ ReferencingAttribute }) => isTargetColumn(ReferencingAttribute))
      .map(({ SchemaName, ReferencedEntity: target }) => this.#choice(SchemaName, target, { target }))
      .sort(byText);
  }

  /** A view's value is its name, or its id if the name is not unique. */
  async views(table) {
    const filter = `returnedtypecode eq '${table}' and statecode eq 0 and (querytype eq ${PUBLIC_VIEW} or querytype eq ${LOOKUP_VIEW})`;
    const all = await this.#list(
      `savedqueries?$select=savedqueryid,name,fetchxml,querytype&$filter=${filter}`,
    );
    const isUnique = (name) =>
      all.filter((view) => view.name.toLowerCase() === name.toLowerCase()).length === 1;
    return all
      .filter(({ fetchxml }) => fetchxml)
      .map(({ savedqueryid, name, fetchxml, querytype }) => ({
        value: isUnique(name) ? name : savedqueryid,
        text: name,
        fetchXml: fetchxml,
        isLookup: querytype === LOOKUP_VIEW,
      }))
      .sort(byText);
  }

  /** The first records by name, or those whose name starts with `search`. */
  async records(table, search = '') {
    const { EntitySetName, PrimaryIdAttribute: id, PrimaryNameAttribute: name } = this.#tables.get(table);
    const columns = name ? `${id},${name}&$orderby=${name}` : id;
    const pattern = search.replace(/[[%_]/g, '[$&]').replaceAll("'", "''");
    const filter = name && search ? `&$filter=${encodeURIComponent(`startswith(${name},'${pattern}')`)}` : '';
    const rows = await this.#list(`${EntitySetName}?$select=${columns}${filter}&$top=${MAX_RECORDS}`);
    return rows.map((row) => ({ value: row[id], text: row[name] || row[id] }));
  }
}
