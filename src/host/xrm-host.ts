import { asGuid, normalizeId } from '../ids.js';
import type { Host, HostForm } from './host.js';
import { processOf } from './xrm-process.js';
import type { XrmApi, XrmAttribute, XrmFormContext, XrmSaveContext } from './xrm-types.js';

const READ_ONLY_FORM_TYPES = [3, 4];
const BULK_EDIT_FORM_TYPE = 6;
export const DIALOG = { target: 2, position: 1, width: { value: 80, unit: '%' } };

function valueOf(attribute: XrmAttribute): unknown {
  const value = attribute.getValue() ?? null;
  // Not instanceof: the form's dates belong to another window.
  if (attribute.getFormat?.() !== 'date' || Object.prototype.toString.call(value) !== '[object Date]')
    return value;
  // A day arrives as local midnight, which in UTC may be the day before.
  const day = value as Date;
  return new Date(Date.UTC(day.getFullYear(), day.getMonth(), day.getDate())).toISOString().slice(0, 10);
}

/** One object for each form, so that all the controls on it see the same one. */
const forms = new WeakMap<object, HostForm>();

/** A new record's id may be all zeros. */
function savedId(id: string | null | undefined): string | undefined {
  return id && /[^{}0-]/.test(id) ? asGuid(id) : undefined;
}

function formOf(page: XrmFormContext | undefined): HostForm | undefined {
  const data = page?.data;
  const entity = data?.entity;
  if (!page || !data || !entity) return undefined;
  const form: HostForm = forms.get(entity) ?? {
    get table() {
      return entity.getEntityName();
    },
    get recordId() {
      return savedId(entity.getId());
    },
    get readOnly() {
      return READ_ONLY_FORM_TYPES.includes(page.ui?.getFormType() ?? 0);
    },
    get bulkEdit() {
      return page.ui?.getFormType() === BULK_EDIT_FORM_TYPE;
    },
    read(name) {
      const attribute = page.getAttribute(name);
      return attribute ? valueOf(attribute) : undefined;
    },
    get process() {
      return data.process ? processOf(data.process) : undefined;
    },
    canWrite(name) {
      const attribute = page.getAttribute(name);
      const privilege = entity.getId() ? 'canUpdate' : 'canCreate';
      if (!attribute?.setValue || attribute.getUserPrivilege?.()[privilege] === false) return false;
      const controls = attribute.controls?.get() ?? [];
      return !controls.length || controls.some((control) => !control.getDisabled?.());
    },
    write(name, value) {
      const attribute = page.getAttribute(name);
      attribute?.setValue?.(value);
      // A value set by script does not run the form's handlers by itself.
      attribute?.fireOnChange?.();
    },
    watch(names, listener) {
      const attributes = names.flatMap((name) => page.getAttribute(name) ?? []);
      const changed = (): void => listener();
      for (const attribute of attributes) attribute.addOnChange(changed);
      return () => attributes.forEach((attribute) => attribute.removeOnChange(changed));
    },
    watchRecord(listener) {
      const saving = (): void => listener('saving');
      // After Save & New the form may show the next record already.
      const saved = (context?: XrmSaveContext): void =>
        listener('saved', savedId(context?.getEventArgs?.()?.getEntityReference?.()?.id));
      const loaded = (): void => listener('loaded');
      entity.addOnSave?.(saving);
      entity.addOnPostSave?.(saved);
      data.addOnLoad?.(loaded);
      return () => {
        entity.removeOnSave?.(saving);
        entity.removeOnPostSave?.(saved);
        data.removeOnLoad?.(loaded);
      };
    },
  };
  forms.set(entity, form);
  return form;
}

export function xrmHost(xrm: XrmApi): Host {
  const context = xrm.Utility.getGlobalContext();
  const settings = context.userSettings;
  return {
    orgUrl: context.getClientUrl(),
    user: {
      id: asGuid(settings?.userId ?? ''),
      languageId: settings?.languageId,
      datePattern: settings?.dateFormattingInfo?.ShortDatePattern,
      roles: settings?.roles?.get().map(({ id, name }) => ({ id: normalizeId(id), name })),
    },
    form: formOf(xrm.Page),
    async openRecord({ table, id }, mode) {
      const page = { pageType: 'entityrecord', entityName: table, entityId: id };
      await xrm.Navigation.navigateTo(page, mode === 'dialog' ? DIALOG : { target: 1 });
    },
    alert: (text) => void xrm.Navigation.openAlertDialog?.({ text }),
    async openCreateForm({ table, values, quickForm }) {
      const result = await (quickForm
        ? xrm.Navigation.openForm({ entityName: table, useQuickCreateForm: true }, values)
        : xrm.Navigation.navigateTo({ pageType: 'entityrecord', entityName: table, data: values }, DIALOG));
      return (result?.savedEntityReference ?? []).map(({ id }) => normalizeId(id));
    },
  };
}
