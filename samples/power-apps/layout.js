// The Course form, as a maker would have set it up.
export const TEXT = 'poly_categoriestext';
export const JSON_COLUMN = 'poly_categoriesjson';
export const RELATIONSHIP = 'poly_course_category';

export const FORM = {
  table: 'poly_course',
  entitySet: 'poly_courses',
  defaults: { poly_name: 'New course' },
  columns: {
    poly_name: { label: 'Name', maxLength: 100 },
    poly_level: {
      label: 'Level',
      options: { 1: 'Beginner', 2: 'Intermediate', 3: 'Advanced' },
      optional: true,
    },
    [TEXT]: { label: 'Categories' },
    [JSON_COLUMN]: { label: 'Categories (JSON)', maxLength: 100_000 },
  },
};

export const TABS = ['General', 'Details', 'Companions'];

const COPY =
  '<fetch><entity name="poly_course"><attribute name="poly_name"/><attribute name="poly_level"/></entity></fetch>';
const STAFF = [
  { id: 1, name: 'Head of studies' },
  { id: 2, parentId: 1, name: 'Instructor' },
  { id: 3, parentId: 1, name: 'Assistant' },
];
const STOPS = [
  { target: '#tabs', title: 'Tabs', text: 'A host may destroy the controls of a tab that you leave.' },
  { target: '#server', title: 'On the server', text: 'See here what has been linked and saved.' },
];

/** `columns` says which output columns the lookup has. */
export function placements(columns) {
  const categories = {
    name: 'PolyLookup',
    label: 'Categories',
    inputs: {
      relationshipType: '0',
      relationship: RELATIONSHIP,
      outputSelected: columns.includes('text') ? '1' : '0',
      allowQuickCreate: '1',
      allowSelectAll: '1',
      tagAction: '2',
    },
    bind: { boundField: TEXT, ...(columns.includes('JSON') && { outputField: JSON_COLUMN }) },
  };
  const companion = (name, label, inputs) => ({ tab: 'Companions', name, label, inputs, bind: {} });
  return [
    { ...categories, tab: 'General' },
    { ...categories, tab: 'Details' },
    { tab: 'Details', name: 'Steps', label: 'Level', inputs: {}, bind: { boundField: 'poly_level' } },
    companion('Breadcrumbs', 'Trail', { items: JSON.stringify(STAFF), current: '2' }),
    companion('OrgChart', 'Staff', { items: JSON.stringify(STAFF), layout: '2', height: 220 }),
    companion('Clone', 'Copy', { config: COPY, nameTemplate: '{{poly_name}} (copy)' }),
    companion('Tour', 'Help', { items: JSON.stringify(STOPS) }),
  ];
}
