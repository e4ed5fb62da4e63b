import { asGuid, normalizeId } from '../ids.js';
import { readText } from '../settings.js';
import { findHost } from '../host/find-host.js';
import type { CreateFormRequest, Host, HostUser, OpenMode, RecordReference } from '../host/host.js';
import { DIALOG } from '../host/xrm-host.js';
import { ifSupported, type PcfContext } from './context.js';
import { PcfForm } from './form.js';

const findApp = (): Host => ifSupported(() => findHost(window)) ?? {};

/** A host built from the control's context, with the client API for what that lacks. It lasts as long as the control. */
export class PcfHost implements Host {
  readonly form = new PcfForm();
  orgUrl?: string;
  user: HostUser = {};
  #navigation: PcfContext['navigation'];
  #app: Host = {};

  update(context: PcfContext, isInDialog: boolean): void {
    const app = findApp();
    this.#app = app;
    const { userId, languageId, pagingLimit, securityRoles } = context.userSettings ?? {};
    this.#navigation = context.navigation;
    this.orgUrl = readText(ifSupported(() => context.page?.getClientUrl?.())) ?? app.orgUrl;
    this.user = {
      id: asGuid(userId ?? '') ?? app.user?.id,
      languageId: languageId ?? app.user?.languageId,
      pageSize: pagingLimit || undefined,
      datePattern: context.userSettings?.dateFormattingInfo?.shortDatePattern ?? app.user?.datePattern,
      // The context has the roles' ids, but not their names.
      roles: app.user?.roles ?? securityRoles?.map((id) => ({ id: normalizeId(id), name: '' })),
    };
    this.form.update(context, () => findApp().form, isInDialog);
  }

  alert(text: string): void {
    const shown = ifSupported(() => this.#navigation?.openAlertDialog?.({ text }));
    if (!shown) ifSupported(() => this.#app.alert?.(text));
  }

  async openRecord(record: RecordReference, mode: OpenMode): Promise<void> {
    const navigation = this.#navigation;
    const form = { entityName: record.table, entityId: record.id };
    if (mode === 'dialog' && navigation?.navigateTo)
      await navigation.navigateTo({ pageType: 'entityrecord', ...form }, DIALOG);
    else if (this.#app.openRecord && (mode === 'dialog' || !navigation))
      await this.#app.openRecord(record, mode);
    else await navigation?.openForm({ ...form, openInNewWindow: mode === 'dialog' });
  }

  async openCreateForm(request: CreateFormRequest): Promise<string[]> {
    const navigation = this.#navigation;
    const { table: entityName, values, quickForm } = request;
    const page = { pageType: 'entityrecord', entityName, data: values };
    const opening = quickForm
      ? navigation?.openForm({ entityName, useQuickCreateForm: true }, values)
      : navigation?.navigateTo?.(page, DIALOG);
    if (opening) return ((await opening)?.savedEntityReference ?? []).map(({ id }) => normalizeId(id));
    if (this.#app.openCreateForm) return this.#app.openCreateForm(request);
    // Without dialogs, a new window keeps the user's unsaved work on this form.
    void navigation?.openForm({ entityName, openInNewWindow: true }, values);
    return [];
  }
}
