import type { Context } from '../model/context.js';
import {
  ApiError,
  badPayload,
  badUrl,
  duplicateKey,
  noRow,
  noSegment,
  unsupported,
  wrongMethod,
} from '../model/errors.js';
import { readDefinitions } from '../metadata/definitions.js';
import { findProperty, idIn } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { isJsonObject } from '../model/json.js';
import { existingRow, relatedRows, targetTable } from '../model/related.js';
import type { Column, Json, Navigation, Row, Table } from '../model/types.js';
import { runFetch } from '../fetchxml/execute.js';
import { allowOptions, parseArguments, splitCall, type Options } from '../odata/syntax.js';
import { compileShape, nextLink, RowQuery } from '../odata/query.js';
import { CRM, etagOf, Presenter } from '../query/serializer.js';
import { MAX_PAGE_SIZE } from '../query/sorter.js';
import { readerOf } from '../query/values.js';
import { associate, disassociate, type Reference } from '../write/links.js';
import { PayloadWriter, refuseIntersect } from '../write/payload.js';
import { deleteRow } from '../write/rows.js';
import {
  idOfKey,
  keyValues,
  referenceOf,
  resolveReference,
  segmentsOf,
  tableOfSet,
  type ContentIds,
} from './urls.js';
import { imageReply } from './files.js';
import {
  jsonBody,
  jsonReply,
  NO_CONTENT,
  optionsOf,
  preferencesOf,
  textReply,
  type LoggedRequest,
  type Reply,
} from './messages.js';

/** One Web API request, alone or as a part of a batch. */
export class Operation {
  /** The URL of the row that was created or updated. */
  writtenUrl?: string;
  private readonly options: Options;
  private readonly preferences: ReadonlyMap<string, string>;
  private readonly presenter: Presenter;
  private readonly writer: PayloadWriter;

  constructor(
    private readonly context: Context,
    private readonly request: LoggedRequest,
    private readonly url: URL,
    private readonly contentIds?: ContentIds,
  ) {
    this.options = optionsOf(url);
    this.preferences = preferencesOf(request);
    this.presenter = new Presenter(context, this.preferences.get('odata.include-annotations'));
    this.writer = new PayloadWriter(context, (bound) => resolveReference(context, bound, contentIds));
  }

  /** Throws an `ApiError`, having changed nothing, when the request is refused. */
  run(): Reply {
    return this.context.store.transaction(() => this.route(segmentsOf(this.context, this.url)));
  }

  private route(segments: string[]): Reply {
    const { context, request } = this;
    const [first = '', ...rest] = segments;
    const [name, key] = splitCall(first);
    if (request.headers.mscrmcallerid || request.headers.callerobjectid) throw unsupported('impersonation');
    if (!name || name === '$metadata') throw unsupported('the service document or $metadata');
    if (name === 'EntityDefinitions' || name === 'RelationshipDefinitions') {
      if (request.method !== 'GET') throw unsupported('changing metadata through the Web API');
      return jsonReply(readDefinitions(context, segments, this.options));
    }
    if (/^[A-Z]/.test(name) && !context.schema.tableOfSet(name.toLowerCase()))
      return this.callFunction(first);
    const table = tableOfSet(context, name);
    if (key === undefined) {
      if (request.method !== 'POST' || rest.length)
        return this.collection(table, () => context.store.all(table), rest);
      return this.written(table, this.writer.create(table, jsonBody(request)), true);
    }
    if (request.method === 'PATCH' && !rest.length) return this.upsert(table, key);
    return this.entity(referenceOf(context, table, key, this.options), rest);
  }

  private only(...methods: string[]): void {
    if (!methods.includes(this.request.method)) throw wrongMethod(this.request.method);
  }

  private body(fragment: string, json: Json): Json {
    return { '@odata.context': `${this.context.root}/$metadata#${fragment}`, ...json };
  }

  private urlOf(table: Table, row: Row): string {
    return `${this.context.root}/${table.entitySet}(${idIn(table, row)})`;
  }

  private callFunction(segment: string, bound?: Reference): Reply {
    const [qualified, inside = ''] = splitCall(segment);
    const name = bound ? qualified.slice(CRM.length + 1) : qualified;
    const definition = this.context.functions.get(name);
    if (!definition) throw unsupported(`the function or action ${name}`);
    if (definition.boundTo !== bound?.table.name) throw noSegment(qualified);
    this.only('GET');
    allowOptions(this.options);
    const args = parseArguments(inside, this.options);
    const { parameters = [], optionalParameters = [] } = definition;
    const known = [...parameters, ...optionalParameters];
    if (parameters.some((one) => !(one in args)) || Object.keys(args).some((one) => !known.includes(one)))
      throw noSegment(qualified);
    const row = bound && existingRow(this.context, bound.table, bound.id);
    return jsonReply(this.body(`${CRM}.${name}Response`, definition.run(this.context, args, row)));
  }

  private collection(table: Table, source: () => Iterable<Row>, rest: string[], related = false): Reply {
    const { context, options, presenter } = this;
    const [suffix, extra] = rest;
    if (suffix?.startsWith(`${CRM}.`)) throw unsupported(`the function or action ${suffix}`);
    if (extra || (suffix && suffix !== '$count' && suffix !== '$ref')) throw noSegment(extra ?? suffix ?? '');
    this.only('GET');
    const xml = related || suffix ? undefined : this.fetchXml();
    if (xml !== undefined) return jsonReply(runFetch(context, table, xml, presenter));
    allowOptions(options, '$select', '$expand', '$filter', '$orderby', '$top', '$count', '$skiptoken');
    const shape = suffix
      ? (row: Row) => ({ '@odata.id': this.urlOf(table, row) })
      : compileShape(context, table, options, presenter);
    if (!/^(true|false)$/.test(options.get('$count') ?? 'false')) throw badUrl('$count takes true or false.');
    const pageSize = Number(this.preferences.get('odata.maxpagesize')) || undefined;
    const { rows, total, next } = new RowQuery(context, table, options).page(
      source(),
      MAX_PAGE_SIZE,
      pageSize,
    );
    if (suffix === '$count') return textReply(`\uFEFF${Math.min(total, MAX_PAGE_SIZE)}`);
    const body = this.body(table.entitySet, {});
    presenter.annotateCount(body, options.get('$count') === 'true' ? total : undefined);
    body.value = rows.map(shape);
    if (next) body['@odata.nextLink'] = nextLink(this.url.origin + this.url.pathname, options, next);
    return jsonReply(body);
  }

  /** The query given by `fetchXml`, `savedQuery` or `userQuery`. */
  private fetchXml(): string | undefined {
    const { context, options } = this;
    const option = ['fetchXml', 'savedQuery', 'userQuery'].find((name) => options.has(name));
    if (!option) return undefined;
    allowOptions(options, option);
    const text = options.get(option) as string;
    if (option === 'fetchXml') return text;
    const view = this.readable({
      table: context.schema.table(option.toLowerCase()),
      id: parseGuid(text) ?? text,
    });
    return String(view.fetchxml ?? '');
  }

  private readable({ table, id }: Reference): Row {
    this.context.security.demand(table, 'Read', id);
    return existingRow(this.context, table, id);
  }

  private represent(table: Table, row: Row, status: number): Reply {
    allowOptions(this.options, '$select', '$expand');
    const json = compileShape(this.context, table, this.options, this.presenter)(row);
    return jsonReply(this.body(`${table.entitySet}/$entity`, json), status, { ETag: etagOf(row) });
  }

  private written(table: Table, row: Row, created: boolean): Reply {
    const url = (this.writtenUrl = this.urlOf(table, row));
    if (this.preferences.get('return') === 'representation')
      return this.represent(table, this.readable({ table, id: idIn(table, row) }), created ? 201 : 200);
    allowOptions(this.options, '$select', '$expand');
    return { status: 204, headers: { ...NO_CONTENT.headers, 'OData-EntityId': url, Location: url } };
  }

  private checkVersion(row: Row): void {
    const expected = this.request.headers['if-match'];
    if (expected && expected !== '*' && expected !== etagOf(row))
      throw new ApiError(
        412,
        '0x80060882',
        "The version of the existing record doesn't match the RowVersion property provided.",
      );
  }

  private upsert(table: Table, key: string): Reply {
    const { context, request, writer } = this;
    const values = keyValues(table, key, this.options);
    const id = idOfKey(context, table, values);
    const row = id ? context.store.get(table, id) : undefined;
    if (!row) {
      if (request.headers['if-match']) throw noRow(table.name, id ?? key);
      return this.written(table, writer.create(table, jsonBody(request), values), true);
    }
    if (request.headers['if-none-match'] === '*') throw duplicateKey();
    this.checkVersion(row);
    return this.written(table, writer.update(table, row, jsonBody(request)), false);
  }

  private entity(reference: Reference, [segment, ...rest]: string[]): Reply {
    const { context, request } = this;
    const { table, id } = reference;
    if (segment?.startsWith(`${CRM}.`)) return this.callFunction(segment, reference);
    if (segment !== undefined) {
      const [name, key] = splitCall(segment);
      const navigation = context.schema.navigations(table.name).get(name);
      if (navigation) return this.navigate(reference, navigation, key, rest);
      const column = findProperty(table, segment);
      if (!column) throw noSegment(segment);
      return this.property(reference, column, rest);
    }
    this.only('GET', 'DELETE');
    if (request.method === 'GET') {
      const row = this.readable(reference);
      const unchanged = request.headers['if-none-match'] === etagOf(row) && !this.options.has('$expand');
      return unchanged ? { status: 304 } : this.represent(table, row, 200);
    }
    allowOptions(this.options);
    refuseIntersect(table, 'Delete');
    context.security.demand(table, 'Delete', id);
    const row = existingRow(context, table, id);
    this.checkVersion(row);
    deleteRow(context, table, row);
    return NO_CONTENT;
  }

  private property(reference: Reference, column: Column, [suffix, extra]: string[]): Reply {
    const { context, request } = this;
    const { table } = reference;
    if (extra || (suffix && suffix !== '$value')) throw noSegment(extra ?? suffix ?? '');
    allowOptions(this.options, ...(column.type === 'image' ? ['size'] : []));
    if (request.method !== 'GET') {
      if (column.type === 'image' && request.method !== 'DELETE')
        throw unsupported('uploading an image as binary data');
      this.only('PUT', 'DELETE');
      const body = request.method === 'PUT' ? jsonBody(request) : { value: null };
      if (!isJsonObject(body) || !('value' in body))
        throw badPayload('A property is set with {"value": ...}.');
      this.writer.update(table, existingRow(context, table, reference.id), { [column.name]: body.value });
      return NO_CONTENT;
    }
    const value = readerOf(context, table, column)(this.readable(reference));
    if (suffix && column.type === 'image')
      return this.options.get('size') === 'full' ? NO_CONTENT : imageReply(value);
    if (value === null && context.behaviours.nullProperty === 204) return NO_CONTENT;
    if (suffix) return textReply(String(value ?? ''));
    return jsonReply(this.body(`${table.entitySet}(${reference.id})/${column.name}`, { value }));
  }

  private navigate(from: Reference, navigation: Navigation, key: string | undefined, rest: string[]): Reply {
    const { context, request } = this;
    if (request.method !== 'GET') {
      existingRow(context, from.table, from.id);
      if (rest.join() === '$ref') return this.changeLink(from, navigation, key);
      this.only('POST');
      if (rest.length || key !== undefined || navigation.kind === 'lookup') throw wrongMethod('POST');
      return this.written(
        targetTable(context, navigation),
        this.writer.createRelated(from, navigation, jsonBody(request)),
        true,
      );
    }
    const table = targetTable(context, navigation);
    const rows = relatedRows(context, from.table, this.readable(from), navigation);
    if (key !== undefined) throw unsupported('reading one related record by its key');
    if (navigation.kind !== 'lookup') return this.collection(table, () => rows, rest, true);
    if (!rows[0]) return NO_CONTENT;
    if (rest.join() === '$ref')
      return jsonReply(this.body('$ref', { '@odata.id': this.urlOf(table, rows[0]) }));
    return this.entity({ table, id: idIn(table, rows[0]) }, rest);
  }

  private changeLink(from: Reference, navigation: Navigation, key: string | undefined): Reply {
    const { context, request } = this;
    const absolute = (url: unknown, base?: unknown): Reference => {
      if (typeof url !== 'string') throw badPayload('The body needs an "@odata.id".');
      if (!url.startsWith('$') && !URL.canParse(url) && !base)
        throw badUrl(
          `The relative URI '${url}' was specified without a base URI. An @odata.id must be absolute.`,
        );
      return resolveReference(context, url, this.contentIds);
    };
    if (request.method === 'DELETE') {
      allowOptions(this.options, '$id');
      const byId = this.options.has('$id') ? absolute(this.options.get('$id')) : undefined;
      disassociate(
        context,
        from,
        navigation,
        key === undefined ? byId : referenceOf(context, targetTable(context, navigation), key),
      );
      return NO_CONTENT;
    }
    this.only(...(navigation.kind === 'lookup' ? ['PUT'] : ['POST', 'PUT']));
    allowOptions(this.options);
    const body = jsonBody(request);
    const link = isJsonObject(body) ? body : {};
    associate(context, from, navigation, absolute(link['@odata.id'], link['@odata.context']));
    return NO_CONTENT;
  }
}
