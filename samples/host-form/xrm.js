// As much of the model-driven client API as a web resource needs, over an HTML form.
import { showQuickCreate, showRecord } from '../shared/dialogs.js';

const FORM_TYPES = { create: 1, update: 2, disabled: 4 };
const DIALOG_TARGET = 2;

/** The client API gives ids braced and in upper case. */
const braced = (id) => (id ? `{${id.toUpperCase()}}` : '');

function attributeOf(field) {
  const lookupValue = () => [
    { id: braced(field.value), name: field.selectedOptions[0].label, entityType: 'poly_topic' },
  ];
  return {
    getValue() {
      if (!field.value) return null;
      return field.localName === 'select' ? lookupValue() : field.value;
    },
    addOnChange: (handler) => field.addEventListener('change', handler),
    removeOnChange: (handler) => field.removeEventListener('change', handler),
  };
}

function formTypeOf({ id, inactive }) {
  if (inactive) return FORM_TYPES.disabled;
  return id ? FORM_TYPES.update : FORM_TYPES.create;
}

async function createThroughForm(table, values) {
  const id = await showQuickCreate(table, values);
  return { savedEntityReference: id ? [{ id: braced(id), entityType: table }] : null };
}

/** `record` has the form's `id` and `inactive`. `events` carries `save`, `postsave` and `load`. */
export function standInXrm({ form, record, events, userId }) {
  const on = (type) => (handler) => events.addEventListener(type, handler);
  const off = (type) => (handler) => events.removeEventListener(type, handler);
  return {
    Utility: {
      getGlobalContext: () => ({
        getClientUrl: () => location.origin,
        userSettings: { userId: braced(userId), languageId: 1033 },
      }),
    },
    Page: {
      getAttribute: (name) =>
        form.elements.namedItem(name) ? attributeOf(form.elements.namedItem(name)) : null,
      ui: { getFormType: () => formTypeOf(record) },
      data: {
        addOnLoad: on('load'),
        removeOnLoad: off('load'),
        entity: {
          getId: () => braced(record.id),
          getEntityName: () => 'poly_course',
          addOnSave: on('save'),
          removeOnSave: off('save'),
          addOnPostSave: on('postsave'),
          removeOnPostSave: off('postsave'),
        },
      },
    },
    Navigation: {
      openForm: ({ entityName }, values) => createThroughForm(entityName, values),
      async navigateTo({ entityName, entityId, data }, { target }) {
        if (!entityId) return createThroughForm(entityName, data);
        if (target === DIALOG_TARGET) await showRecord(entityName, entityId);
        else
          location.assign(
            `/main.aspx?${new URLSearchParams({ pagetype: 'entityrecord', etn: entityName, id: entityId })}`,
          );
        return undefined;
      },
    },
  };
}
