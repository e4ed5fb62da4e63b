import type { Schema } from '../model/schema.js';
import { standardViews, viewRow } from '../platform/views.js';
import { sampleId, seedRows } from './seeding.js';

const CATEGORIES_OF_TOPIC = `<fetch>
  <entity name="poly_category">
    <attribute name="poly_name" />
    <attribute name="poly_description" />
    <order attribute="poly_name" />
    <filter>
      <condition attribute="statecode" operator="eq" value="0" />
      <condition attribute="poly_topicid" operator="eq" value="{{poly_topicid.id}}" />
    </filter>
  </entity>
</fetch>`;

const CATEGORIES_IN_ORDER = `<fetch>
  <entity name="poly_category">
    <attribute name="poly_name" />
    <attribute name="poly_sortnumber" />
    <order attribute="poly_sortnumber" />
    <filter>
      <condition attribute="statecode" operator="eq" value="0" />
    </filter>
  </entity>
</fetch>`;

/** Views, and the other places where a maker can keep a query. */
export function seedSettings(schema: Schema): void {
  const categories = schema.table('poly_category');
  const inactive = '<filter type="and"><condition attribute="statecode" operator="eq" value="1" /></filter>';
  schema.seed('savedquery', () => [
    ...standardViews(categories, ['poly_description', 'poly_topicid'], ['poly_description']),
    viewRow(categories, { name: 'Inactive Categories', columns: ['poly_topicid'], filter: inactive }),
    ...standardViews(schema.table('poly_course'), ['poly_code', 'poly_topicid', 'poly_level'], ['poly_code']),
    ...[
      'topic',
      'student',
      'class',
      'enrollment',
      'configuration',
      'servicerequest',
      'requestcontact',
    ].flatMap((name) => standardViews(schema.table(`poly_${name}`))),
  ]);
  seedRows(schema, 'userquery', () => {
    const filter =
      '<filter><condition attribute="poly_name" operator="like" value="%Masterclass" /></filter>';
    const { savedqueryid, isdefault, isquickfindquery, ...view } = viewRow(categories, {
      name: 'My Masterclasses',
      filter,
    });
    return [view];
  });
  seedRows(schema, 'environmentvariabledefinition', () => [
    {
      schemaname: 'poly_CategoryView',
      displayname: 'Category View',
      type: 100000000,
      defaultvalue: CATEGORIES_OF_TOPIC,
    },
  ]);
  seedRows(schema, 'environmentvariablevalue', () => [
    {
      environmentvariabledefinitionid: sampleId('environmentvariabledefinition', 0),
      value: CATEGORIES_IN_ORDER,
    },
  ]);
  seedRows(schema, 'poly_configuration', () => [
    { poly_name: 'Categories in order', poly_value: CATEGORIES_IN_ORDER },
    { poly_name: 'Categories of the topic', poly_value: CATEGORIES_OF_TOPIC },
  ]);
}
