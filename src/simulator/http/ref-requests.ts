import { badPayload, badUrl } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import { targetTable } from '../model/related.js';
import type { NavigationProperty } from '../model/types.js';
import { allowOptions } from '../odata/syntax.js';
import { associate, disassociate, type RowReference } from '../write/links.js';
import { jsonBody, NO_CONTENT, type ServerReply } from './messages.js';
import { allowMethods, type RequestScope } from './request-scope.js';
import { referenceByKey, resolveReference } from './urls.js';

/** Links or unlinks two rows, for a write to a navigation property's `$ref`. */
export function changeLink(
  { context, request, options, contentIds }: RequestScope,
  from: RowReference,
  navigation: NavigationProperty,
  key: string | undefined,
): ServerReply {
  const resolveAbsolute = (url: unknown, base?: unknown): RowReference => {
    if (typeof url !== 'string') throw badPayload('The body needs an "@odata.id".');
    if (!url.startsWith('$') && !URL.canParse(url) && !base)
      throw badUrl(
        `The relative URI '${url}' was specified without a base URI. An @odata.id must be absolute.`,
      );
    return resolveReference(context, url, contentIds);
  };
  if (request.method === 'DELETE') {
    allowOptions(options, '$id');
    const byId = options.has('$id') ? resolveAbsolute(options.get('$id')) : undefined;
    disassociate(
      context,
      from,
      navigation,
      key === undefined ? byId : referenceByKey(context, targetTable(context, navigation), key),
    );
    return NO_CONTENT;
  }
  if (navigation.kind === 'lookup') allowMethods(request, 'PUT');
  else allowMethods(request, 'POST', 'PUT');
  allowOptions(options);
  const body = jsonBody(request);
  const link = isJsonObject(body) ? body : {};
  associate(context, from, navigation, resolveAbsolute(link['@odata.id'], link['@odata.context']));
  return NO_CONTENT;
}
