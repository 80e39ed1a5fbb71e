import { ACCEPTED_ENCODINGS } from '../http/decompress.ts';
import type { HttpHeaders } from '../http/headers.ts';
import type { NamedValues } from '../http/schemas.ts';
import type { RequestBody } from './request-body.ts';

// These describe one connection or one encoding of the body, so those of a forwarded request would be wrong here.
const FRAMING = /^(content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/;

export function lowerCaseNames<Value>(headers: Record<string, Value>): Record<string, Value> {
  const given = Object.entries(headers).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), value]));
}

/** The user's headers, whose names are in lower case, laid over the defaults. */
export function requestHeaders(given: NamedValues, body: RequestBody | undefined): HttpHeaders {
  const wanted: NamedValues = {
    'user-agent': 'Stepwell',
    accept: 'application/json, */*;q=0.8',
    // A range of compressed bytes could not be decompressed.
    'accept-encoding': given.range ? 'identity' : ACCEPTED_ENCODINGS,
    'content-type': body?.contentType,
    ...given,
  };
  const boundary = body && /; boundary=.*/.exec(body.contentType)?.[0];
  if (boundary && /^multipart\//i.test(String(given['content-type']))) {
    // The user may choose the kind of multipart, but the boundary has to be the one in the body.
    wanted['content-type'] = String(given['content-type']).replace(/;\s*boundary=[^;]*/i, '') + boundary;
  }

  const headers = Object.entries(wanted).flatMap(([name, value]) => {
    if (value === null || value === undefined || FRAMING.test(name)) return [];
    return [[name, Array.isArray(value) ? value.map(String) : String(value)]];
  });
  return { ...Object.fromEntries(headers), ...(body && { 'content-length': String(body.size) }) };
}
