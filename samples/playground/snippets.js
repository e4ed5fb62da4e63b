// A lookup's attributes, written out for a web page and for the form designer.
import { OPTIONS } from './options.js';

const SCRIPT = '<script type="module" src="/dist/polykit.js"></script>';
const TOKEN_SCRIPT = `<script>
  {
    // Put your sign-in here. A web resource of the environment needs none: leave this script out.
    let token;
    document.currentScript.previousElementSibling.getToken = ({ refresh }) =>
      (token = (!refresh && token) || prompt('Access token'));
  }
</script>`;

const RELATIONSHIP_TYPES = { 'many-to-many': 'Many to many', custom: 'Custom N:N', connection: 'Connection' };

/** The Power Apps component's name and label for each attribute that it takes, in the designer's order. */
const DESIGNER = {
  'relationship-type': ['relationshipType', 'Relationship type'],
  relationship: ['relationship', 'Relationship name'],
  relationship2: ['relationship2', 'Second relationship name'],
  'lookup-view': ['lookupView', 'Lookup view'],
  'item-limit': ['itemLimit', 'Item limit'],
  'show-icon': ['showIcon', 'Show icon'],
  'allow-quick-create': ['allowQuickCreate', 'Allow quick create'],
  'tag-action': ['tagAction', 'Tag action'],
  'selected-item-template': ['selectedItemTemplate', 'Selected item template'],
  'show-option-details': ['showOptionDetails', 'Option details'],
  'language-pack-path': ['languagePackPath', 'Language pack'],
  'allow-select-all': ['allowSelectAll', 'Allow select all'],
  placeholder: ['placeholder', 'Placeholder'],
  'connection-role': ['connectionRole', 'Connection role'],
  'connection-role-from': ['connectionRoleFrom', 'Own connection role'],
  'link-values': ['linkValues', 'Link values (JSON)'],
  'search-columns': ['searchColumns', 'Search columns'],
  'group-by': ['groupBy', 'Group by'],
  'confirm-remove': ['confirmRemove', 'Confirm removal'],
  'help-text': ['helpText', 'Help text'],
  'label-position': ['labelPosition', 'Label position'],
};
/** The attributes that a form supplies by itself. */
const FROM_FORM = ['org-url', 'table', 'record-id', 'label', 'required', 'readonly'];

/** FetchXML is full of double quotes, and stays readable between single ones. */
function quoted(value) {
  const text = value.replaceAll('&', '&amp;');
  return text.includes('"') ? `'${text.replaceAll("'", '&#39;')}'` : `"${text}"`;
}

export function toHtml(attributes) {
  const lines = Object.entries(attributes).map(([name, value]) =>
    value === true ? `  ${name}` : `  ${name}=${quoted(value)}`,
  );
  const signIn = attributes['org-url'] ? [TOKEN_SCRIPT] : [];
  return [SCRIPT, '<poly-lookup', ...lines, '></poly-lookup>', ...signIn].join('\n');
}

/** `{ name, label, value, meaning }` for each setting. One with a `meaning` is a number that is chosen from a list. */
export function toDesignerValues(attributes) {
  return Object.entries(DESIGNER).flatMap(([attribute, [name, label]]) => {
    const value = attributes[attribute];
    const choices = attribute === 'relationship-type' ? RELATIONSHIP_TYPES : OPTIONS[attribute]?.choices;
    if (!value) return [];
    if (value === true) return { name, label, value: '1', meaning: 'Yes' };
    return choices
      ? { name, label, value: String(Object.keys(choices).indexOf(value)), meaning: choices[value] }
      : { name, label, value };
  });
}

/** The labels of the chosen options that the Power Apps component does not take. */
export function webOnlyOptions(attributes) {
  return Object.keys(attributes)
    .filter((name) => !DESIGNER[name] && !FROM_FORM.includes(name))
    .map((name) => OPTIONS[name].label);
}
