// Writes small solutions and data sets in the formats that Dataverse's tools export.
import { strToU8, zipSync } from 'fflate';

const BOM = '\uFEFF<?xml version="1.0" encoding="utf-8"?>';
const tags = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('');
const labels = (list, item, text, lcid = 1033) =>
  `<${list}><${item} description="${text}" languagecode="${lcid}"/></${list}>`;

export const guid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;

export const column = (name, type, more = {}) =>
  `<attribute PhysicalName="${name}">${tags({ Type: type, LogicalName: name, ...more })}${labels('displaynames', 'displayname', name.replace(/^\w+?_/, ''))}</attribute>`;

export const options = (list, item, ...all) =>
  `<${list}>${all.map(([label, attributes]) => `<${item} ${attributes}>${labels('labels', 'label', label)}</${item}>`).join('')}</${list}>`;

/** A whole table. With `partial`, only the columns that the solution adds. */
export function table(name, columns = [], { partial = false, ...more } = {}) {
  const own = partial
    ? []
    : [
        column(`${name}Id`, 'primarykey'),
        column('gar_Title', 'nvarchar', { DisplayMask: 'PrimaryName|ValidForForm', MaxLength: 100 }),
      ];
  const settings = partial
    ? ''
    : labels('LocalizedNames', 'LocalizedName', name.slice(4)) +
      tags({ EntitySetName: `${name.toLowerCase()}set`, ...more });
  return {
    name,
    xml: `<Name>${name}</Name><EntityInfo><entity Name="${name}"><attributes>${[...own, ...columns].join('')}</attributes>${settings}</entity></EntityInfo>`,
  };
}

let viewCount = 0;

export function view(tableName, name, inside, { cells = [], jump = '', ...more } = {}) {
  viewCount++;
  const layout = `<grid name="resultset" jump="${jump}"><row name="result">${cells.map((cell) => `<cell name="${cell}"/>`).join('')}</row></grid>`;
  const fetchxml =
    inside === undefined ? '' : `<fetch><entity name="${tableName.toLowerCase()}">${inside}</entity></fetch>`;
  const fields = {
    savedqueryid: `{${guid(9000 + viewCount)}}`,
    querytype: 0,
    isdefault: 0,
    layoutxml: layout,
    fetchxml,
    ...more,
  };
  return {
    table: tableName,
    id: viewCount,
    xml: `<savedquery>${tags(fields)}${labels('LocalizedNames', 'LocalizedName', name)}</savedquery>`,
  };
}

const roles = (key, names) =>
  `<EntityRelationshipRoles>${Object.entries(names)
    .map(
      ([number, name]) =>
        `<EntityRelationshipRole>${tags({ NavigationPropertyName: name, [key]: number })}</EntityRelationshipRole>`,
    )
    .join('')}</EntityRelationshipRoles>`;

export const oneToMany = (name, child, lookup, parent, { navigation = '', ...more } = {}) =>
  `<EntityRelationship Name="${name}">${tags({ EntityRelationshipType: 'OneToMany', ReferencingEntityName: child, ReferencingAttributeName: lookup, ReferencedEntityName: parent, ...more })}${navigation && roles('RelationshipRoleType', { 1: navigation, 0: name })}</EntityRelationship>`;

export const manyToMany = (name, first, second, intersect) =>
  `<EntityRelationship Name="${name}">${tags({ EntityRelationshipType: 'ManyToMany', FirstEntityName: first, SecondEntityName: second, IntersectEntityName: intersect })}${roles('AssociationRoleOrdinal', { 1: name, 2: name })}</EntityRelationship>`;

export const choice = (name, ...all) => ({
  name,
  xml: `<optionset Name="${name}">${options('options', 'option', ...all)}</optionset>`,
});

const manifest = (name) =>
  `${BOM}<ImportExportXml><SolutionManifest><UniqueName>${name}</UniqueName></SolutionManifest></ImportExportXml>`;
const resource = ({ name, type }) =>
  `<WebResource>${tags({ Name: name, WebResourceType: type, FileName: `/WebResources/${name.replace(/\W/g, '')}ABC` })}</WebResource>`;

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, typeof text === 'string' ? strToU8(text) : text]),
    ),
  );

export function packed({
  name = 'Garden',
  tables = [],
  views = [],
  relationships = [],
  choices = [],
  resources = [],
  files = {},
}) {
  const names = new Set([...tables.map((each) => each.name), ...views.map((each) => each.table)]);
  const entities = [...names].map((each) => {
    const own = views.filter((one) => one.table === each).map(({ xml }) => xml);
    return `<Entity>${tables.find((one) => one.name === each)?.xml ?? `<Name>${each}</Name>`}<SavedQueries><savedqueries>${own.join('')}</savedqueries></SavedQueries></Entity>`;
  });
  const parts = {
    Entities: entities,
    EntityRelationships: relationships,
    optionsets: choices.map(({ xml }) => xml),
    WebResources: resources.map(resource),
  };
  return zip({
    'solution.xml': manifest(name),
    'customizations.xml': `${BOM}<ImportExportXml>${tags(Object.fromEntries(Object.entries(parts).map(([key, list]) => [key, list.join('')])))}</ImportExportXml>`,
    ...Object.fromEntries(
      resources.map((each) => [`WebResources\\${each.name.replace(/\W/g, '')}ABC`, each.body]),
    ),
    ...files,
  });
}

export function unpacked({
  name = 'Garden',
  tables = [],
  views = [],
  relationships = [],
  choices = [],
  resources = [],
  files = {},
}) {
  const byName = relationships.map((xml) => `${/<[^>]+/.exec(xml)[0]}/>`);
  return {
    'Other/Solution.xml': manifest(name),
    'Other/Relationships.xml': `${BOM}<EntityRelationships>${byName.join('')}</EntityRelationships>`,
    'Other/Relationships/All.xml': `${BOM}<EntityRelationships>${relationships.join('')}</EntityRelationships>`,
    ...Object.fromEntries([
      ...tables.map((each) => [`Entities/${each.name}/Entity.xml`, `${BOM}<Entity>${each.xml}</Entity>`]),
      ...views.map((each) => [
        `Entities/${each.table}/SavedQueries/{${each.id}}.xml`,
        `${BOM}<savedqueries>${each.xml}</savedqueries>`,
      ]),
      ...choices.map((each) => [`OptionSets/${each.name}.xml`, BOM + each.xml]),
      ...resources.flatMap((each) => [
        [`WebResources/${each.name}`, each.body],
        [`WebResources/${each.name}.data.xml`, BOM + resource(each)],
      ]),
    ]),
    ...files,
  };
}

const VARIABLE = 'environmentvariabledefinitions/gar_View/environmentvariable';
const TITLE = '<attribute name="gar_title"/>';

/** Beds, the plants in them, and the people who tend them. */
export const GARDEN = {
  choices: [choice('gar_sun', ['Shade', 'value="1" Color="#123456"'], ['Full sun', 'value="2"'])],
  tables: [
    table('gar_Bed', [column('gar_ParentId', 'lookup'), column('gar_Dug', 'datetime', { Behavior: 2 })], {
      OwnershipTypeMask: 'OrgOwned',
      IsConnectionsEnabled: 1,
    }),
    table(
      'gar_Plant',
      [
        column('gar_Sun', 'picklist', { OptionSetName: 'gar_sun' }),
        column('gar_Sown', 'datetime', { Format: 'date', Behavior: 1 }),
        column('gar_Price', 'money'),
        column('gar_Hardy', 'bit'),
        column('gar_Months', 'multiselectpicklist', {
          optionset: options('options', 'option', ['May', 'value="5"'], ['June', 'value="6"']),
        }),
        column('gar_Leaflet', 'file'),
        column('gar_CarerId', 'customer'),
        column('statuscode', 'status', {
          optionset: options(
            'statuses',
            'status',
            ['Sown', 'value="7" state="0"'],
            ['Dead', 'value="8" state="1"'],
          ),
        }),
      ],
      { IconVectorName: 'gar_/leaf' },
    ),
    table('Contact', [column('gar_Shed', 'nvarchar', { MaxLength: 10 })], { partial: true }),
  ],
  relationships: [
    manyToMany('gar_Bed_Plant', 'gar_Bed', 'gar_Plant', 'gar_BedPlants'),
    oneToMany('gar_Bed_Parent', 'gar_Bed', 'gar_ParentId', 'gar_Bed', {
      navigation: 'gar_ParentId',
      IsHierarchical: 1,
    }),
    oneToMany('gar_Account_Plant', 'gar_Plant', 'gar_CarerId', 'Account'),
    oneToMany('gar_Contact_Plant', 'gar_Plant', 'gar_CarerId', 'Contact'),
    oneToMany('owner_gar_plant', 'gar_Plant', 'OwnerId', 'Owner'),
    oneToMany('lk_gar_plant_createdby', 'gar_Plant', 'CreatedBy', 'SystemUser'),
  ],
  views: [
    view(
      'gar_Plant',
      'Find plants',
      `${TITLE}<filter type="or" isquickfindfields="1"><condition attribute="gar_title" operator="like" value="{0}"/><condition attribute="gar_carerid" operator="like" value="{0}"/><condition attribute="gar_price" operator="eq" value="{2}"/></filter>`,
      { querytype: 4, isdefault: 1, isquickfindquery: 1 },
    ),
    view(
      'gar_Plant',
      'Pick a plant',
      `${TITLE}<attribute name="gar_sun"/><attribute name="gar_leaflet"/><order attribute="gar_title"/>`,
      { querytype: 64, isdefault: 1, cells: ['gar_title', 'gar_sun'] },
    ),
    view(
      'gar_Plant',
      'Dead &amp; mine',
      `${TITLE}<filter><condition attribute="statuscode" operator="eq" value="8"/><condition attribute="ownerid" operator="eq-userid"/><condition attribute="gar_sown" operator="last-week"/><condition attribute="gar_title" operator="like" value="R&amp;D%"/></filter>`,
    ),
  ],
  resources: [{ name: 'gar_/leaf', type: 11, body: '<svg xmlns="http://www.w3.org/2000/svg"/>' }],
  files: {
    [`${VARIABLE}definition.xml`]:
      '<environmentvariabledefinition schemaname="gar_View"><displayname default="Garden view"/><type>100000000</type><defaultvalue>&lt;fetch/&gt;</defaultvalue></environmentvariabledefinition>',
    [`${VARIABLE}values.json`]:
      '\uFEFF{"environmentvariablevalues":{"environmentvariablevalue":{"value":"current"}}}',
    'EnvironmentVariables/gar_Old.xml':
      '<EnvironmentVariable><SchemaName>gar_Old</SchemaName><Type>100000001</Type><DefaultValue>5</DefaultValue></EnvironmentVariable>',
  },
};
