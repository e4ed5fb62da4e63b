/** Sent to the caller as a Web API error response. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const badRequest = (message: string, code = '0x80040203'): ApiError =>
  new ApiError(400, code, message);

/** An invalid URL or query option. */
export const badUrl = (message: string): ApiError => badRequest(message, '0x80060888');

export const badPayload = (message: string): ApiError =>
  badRequest(`Error identified in Payload provided by the user: ${message}`, '0x80048d19');

export const unknownProperty = (name: string, type: string): ApiError =>
  badUrl(`Could not find a property named '${name}' on type 'Microsoft.Dynamics.CRM.${type}'.`);

export const segmentNotFound = (segment: string): ApiError =>
  new ApiError(404, '0x80060888', `Resource not found for the segment '${segment}'.`);

export const rowNotFound = (table: string, id: string): ApiError =>
  new ApiError(404, '0x80040217', `Entity '${table}' With Id = ${id} Does Not Exist`);

export const duplicateKey = (): ApiError =>
  new ApiError(412, '0x80040237', 'A record with matching key values already exists.');

export const methodNotAllowed = (method: string): ApiError =>
  new ApiError(405, '0x80060888', `The requested resource does not support http method '${method}'.`);

export const notImplemented = (feature: string): ApiError =>
  new ApiError(501, '0x80040219', `The simulator does not support ${feature}.`);
