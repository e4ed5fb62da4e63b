import { requireAccess } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import {
  ApiError,
  badUrl,
  duplicateKey,
  rowNotFound,
  segmentNotFound,
  notImplemented,
  methodNotAllowed,
} from '../model/errors.js';
import { isDefinitionSet, readDefinitions } from '../metadata/definitions.js';
import { findProperty, primaryIdOf } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { requireRow, relatedRows, targetTable } from '../model/related.js';
import type { NavigationProperty, StoredRow, TableModel } from '../model/types.js';
import { executeFetchXml } from '../fetchxml/execute.js';
import { allowOptions, parseArguments, splitCall, type ODataOptions } from '../odata/syntax.js';
import { compileProjection, buildNextLink, ODataRowQuery } from '../odata/query.js';
import { CRM, etagOf, RowSerializer } from '../query/serializer.js';
import { MAX_ROWS_PER_PAGE } from '../query/sorter.js';
import type { RowReference } from '../write/links.js';
import { PayloadWriter, rejectIntersectWrite } from '../write/payload.js';
import { deleteRow } from '../write/rows.js';
import {
  findIdByKey,
  keyValues,
  referenceByKey,
  resolveReference,
  pathSegments,
  requireEntitySet,
  type ContentIds,
} from './urls.js';
import { applyBypassHeaders } from './bypass.js';
import { handleProperty } from './property-requests.js';
import { changeLink } from './ref-requests.js';
import { allowMethods, requireReadableRow, withODataContext, type RequestScope } from './request-scope.js';
import { withPreferences } from './reply-headers.js';
import { rejectUnsupportedHeaders, rejectUnsupportedResource } from './unsupported.js';
import {
  decodeLeniently,
  jsonBody,
  jsonReply,
  NO_CONTENT,
  parseQueryOptions,
  parsePreferHeader,
  textReply,
  type LoggedRequest,
  type ServerReply,
} from './messages.js';

/** A capital marks a function or action, as in `new_DoThing`, unless the name is an entity set in the wrong case. */
const isOperationName = ({ schema }: ExecutionContext, name: string): boolean =>
  /[A-Z]/.test(name) && !schema.findByEntitySet(name) && !schema.findByEntitySet(name.toLowerCase());

/** Routes and executes one Web API request, alone or as a part of a batch. */
export class WebApiHandler implements RequestScope {
  /** The URL of the row that was created or updated. */
  writtenUrl?: string;
  readonly context: ExecutionContext;
  readonly options: ODataOptions;
  readonly unmask: boolean;
  readonly serializer: RowSerializer;
  readonly writer: PayloadWriter;
  private readonly preferences: ReadonlyMap<string, string>;
  private readonly honoured = new Set<string>();

  constructor(
    shared: ExecutionContext,
    readonly request: LoggedRequest,
    private readonly url: URL,
    readonly contentIds?: ContentIds,
  ) {
    const context = applyBypassHeaders(shared, request);
    this.context = context;
    const options = new Map(parseQueryOptions(url));
    this.unmask = options.get('UnMaskedData') === 'true';
    options.delete('UnMaskedData');
    this.options = options;
    this.preferences = parsePreferHeader(request);
    this.serializer = new RowSerializer(context, this.preferences.get('odata.include-annotations'));
    this.writer = new PayloadWriter(context, (bound) => resolveReference(context, bound, contentIds));
  }

  /** Throws an `ApiError` for an invalid request, after rolling back its writes. */
  run(): ServerReply {
    const { context, preferences, honoured } = this;
    rejectUnsupportedHeaders(this.request, preferences);
    const reply = context.store.transaction(() => this.route(pathSegments(context, this.url)));
    if (reply.headers?.['Content-Type']?.includes('json')) honoured.add('odata.include-annotations');
    return withPreferences(reply, preferences, honoured);
  }

  private route(segments: string[]): ServerReply {
    const { context, request } = this;
    const [first = '', ...rest] = segments;
    const [name, key] = splitCall(first);
    rejectUnsupportedResource(name);
    if (isDefinitionSet(name)) {
      if (request.method !== 'GET') throw notImplemented('changing metadata through the Web API');
      const json = readDefinitions(context, segments, this.options);
      return json ? jsonReply(json) : NO_CONTENT;
    }
    if (isOperationName(context, name)) return this.callFunction(first);
    const table = requireEntitySet(context, name);
    if (key === undefined) {
      if (request.method !== 'POST' || rest.length)
        return this.readCollection(table, () => context.store.all(table), rest);
      return this.writeReply(table, this.writer.create(table, jsonBody(request)), true);
    }
    if (request.method === 'PATCH' && !rest.length) return this.upsert(table, key);
    return this.handleEntity(referenceByKey(context, table, key, this.options), rest);
  }

  private urlOf(table: TableModel, row: StoredRow): string {
    return `${this.context.root}/${table.entitySet}(${primaryIdOf(table, row)})`;
  }

  private callFunction(segment: string, bound?: RowReference): ServerReply {
    const [qualified, inside = ''] = splitCall(segment);
    const name = bound ? qualified.slice(CRM.length + 1) : qualified;
    const definition = this.context.functions.get(name);
    if (!definition) throw notImplemented(`the function or action ${name}`);
    if (definition.boundTo !== bound?.table.name) throw segmentNotFound(qualified);
    allowMethods(this.request, 'GET');
    allowOptions(this.options);
    const args = parseArguments(inside, this.options);
    const { parameters = [], optionalParameters = [] } = definition;
    const known = [...parameters, ...optionalParameters];
    const hasMissing = parameters.some((parameter) => !(parameter in args));
    const hasUnknown = Object.keys(args).some((parameter) => !known.includes(parameter));
    if (hasMissing || hasUnknown) throw segmentNotFound(qualified);
    const row = bound && requireRow(this.context, bound.table, bound.id);
    return jsonReply(
      withODataContext(this.context, `${CRM}.${name}Response`, definition.run(this.context, args, row)),
    );
  }

  private readCollection(
    table: TableModel,
    source: () => Iterable<StoredRow>,
    rest: string[],
    related = false,
  ): ServerReply {
    const { context, options, serializer } = this;
    const [suffix, extra] = rest;
    if (suffix?.startsWith(`${CRM}.`)) throw notImplemented(`the function or action ${suffix}`);
    if (extra || (suffix && suffix !== '$count' && suffix !== '$ref'))
      throw segmentNotFound(extra ?? suffix ?? '');
    allowMethods(this.request, 'GET');
    if (this.unmask) serializer.unmask = 'list';
    const xml = related || suffix ? undefined : this.fetchXml();
    if (xml !== undefined) return jsonReply(executeFetchXml(context, table, xml, serializer));
    allowOptions(options, '$select', '$expand', '$filter', '$orderby', '$top', '$count', '$skiptoken');
    const project = suffix
      ? (row: StoredRow) => ({ '@odata.id': this.urlOf(table, row) })
      : compileProjection(context, table, options, serializer);
    if (!/^(true|false)$/.test(options.get('$count') ?? 'false')) throw badUrl('$count takes true or false.');
    const pageSize = Number(this.preferences.get('odata.maxpagesize')) || undefined;
    if (pageSize) this.honoured.add('odata.maxpagesize');
    const { rows, total, next } = new ODataRowQuery(context, table, options).page(
      source(),
      MAX_ROWS_PER_PAGE,
      pageSize,
    );
    if (suffix === '$count') return textReply(`\uFEFF${Math.min(total, MAX_ROWS_PER_PAGE)}`);
    const body = withODataContext(context, table.entitySet, {});
    serializer.annotateCount(body, options.get('$count') === 'true' ? total : undefined);
    body.value = rows.map(project);
    if (next)
      body['@odata.nextLink'] = buildNextLink(
        this.url.origin + this.url.pathname,
        parseQueryOptions(this.url),
        next,
      );
    return jsonReply(body);
  }

  /** The query given by `fetchXml`, `savedQuery` or `userQuery`. */
  private fetchXml(): string | undefined {
    const { context, options } = this;
    const option = ['fetchXml', 'savedQuery', 'userQuery'].find((name) => options.has(name));
    if (!option) return undefined;
    allowOptions(options, option);
    const text = options.get(option) as string;
    if (option === 'fetchXml') {
      const decodesAgain = context.behaviours.fetchXmlDecoding === 'always-twice' || !text.includes('<');
      return decodesAgain ? decodeLeniently(text) : text;
    }
    const view = requireReadableRow(context, {
      table: context.schema.table(option.toLowerCase()),
      id: parseGuid(text) ?? text,
    });
    return String(view.fetchxml ?? '');
  }

  private rowReply(table: TableModel, row: StoredRow, status: number): ServerReply {
    allowOptions(this.options, '$select', '$expand');
    if (this.unmask) this.serializer.unmask = 'row';
    const json = compileProjection(this.context, table, this.options, this.serializer)(row);
    return jsonReply(withODataContext(this.context, `${table.entitySet}/$entity`, json), status, {
      ETag: etagOf(row),
    });
  }

  private writeReply(table: TableModel, row: StoredRow, created: boolean): ServerReply {
    const url = this.urlOf(table, row);
    this.writtenUrl = url;
    this.honoured.add('return');
    if (this.preferences.get('return') === 'representation')
      return this.rowReply(
        table,
        requireReadableRow(this.context, { table, id: primaryIdOf(table, row) }),
        created ? 201 : 200,
      );
    allowOptions(this.options, '$select', '$expand');
    return { status: 204, headers: { ...NO_CONTENT.headers, 'OData-EntityId': url, Location: url } };
  }

  private checkVersion(row: StoredRow): void {
    const expected = this.request.headers['if-match'];
    if (expected && expected !== '*' && expected !== etagOf(row))
      throw new ApiError(
        412,
        '0x80060882',
        "The version of the existing record doesn't match the RowVersion property provided.",
      );
  }

  private upsert(table: TableModel, key: string): ServerReply {
    const { context, request, writer } = this;
    const values = keyValues(table, key, this.options);
    const id = findIdByKey(context, table, values);
    const row = id ? context.store.get(table, id) : undefined;
    if (!row) {
      if (request.headers['if-match']) throw rowNotFound(table.name, id ?? key);
      return this.writeReply(table, writer.create(table, jsonBody(request), values), true);
    }
    if (request.headers['if-none-match'] === '*') throw duplicateKey();
    this.checkVersion(row);
    return this.writeReply(table, writer.update(table, row, jsonBody(request)), false);
  }

  private handleEntity(reference: RowReference, [segment, ...rest]: string[]): ServerReply {
    const { context, request } = this;
    const { table, id } = reference;
    if (segment?.startsWith(`${CRM}.`)) return this.callFunction(segment, reference);
    if (segment !== undefined) {
      const [name, key] = splitCall(segment);
      const navigation = context.schema.navigations(table.name).get(name);
      if (navigation) return this.handleNavigation(reference, navigation, key, rest);
      const column = findProperty(table, segment);
      if (!column) throw segmentNotFound(segment);
      return handleProperty(this, reference, column, rest);
    }
    allowMethods(request, 'GET', 'DELETE');
    if (request.method === 'GET') {
      const row = requireReadableRow(context, reference);
      const unchanged = request.headers['if-none-match'] === etagOf(row) && !this.options.has('$expand');
      return unchanged ? { status: 304 } : this.rowReply(table, row, 200);
    }
    allowOptions(this.options);
    rejectIntersectWrite(table, 'Delete');
    requireAccess(context, table, 'Delete', id);
    const row = requireRow(context, table, id);
    this.checkVersion(row);
    deleteRow(context, table, row);
    return NO_CONTENT;
  }

  private handleNavigation(
    from: RowReference,
    navigation: NavigationProperty,
    key: string | undefined,
    rest: string[],
  ): ServerReply {
    const { context, request } = this;
    if (request.method !== 'GET') {
      requireRow(context, from.table, from.id);
      if (rest.join() === '$ref') return changeLink(this, from, navigation, key);
      allowMethods(request, 'POST');
      if (rest.length || key !== undefined || navigation.kind === 'lookup') throw methodNotAllowed('POST');
      return this.writeReply(
        targetTable(context, navigation),
        this.writer.createRelated(from, navigation, jsonBody(request)),
        true,
      );
    }
    const table = targetTable(context, navigation);
    const rows = relatedRows(context, from.table, requireReadableRow(context, from), navigation);
    if (key !== undefined) throw notImplemented('reading one related record by its key');
    if (navigation.kind !== 'lookup') return this.readCollection(table, () => rows, rest, true);
    if (!rows[0]) return NO_CONTENT;
    if (rest.join() === '$ref')
      return jsonReply(withODataContext(context, '$ref', { '@odata.id': this.urlOf(table, rows[0]) }));
    return this.handleEntity({ table, id: primaryIdOf(table, rows[0]) }, rest);
  }
}
