/*
 * A step is `{ method, path, body, headers, token, gives }`. A later release must answer it with all that `gives` holds.
 * One with `eventually` is asked until it does. TARGET in a body stands for the address of an HTTP server.
 */

export const post = (path, body = {}) => ({ method: 'POST', path, body });
export const succeeds = (id, output) => ({
  path: `/execution/${id}?wait=60s`,
  gives: { status: 'ENDED_SUCCESS', output },
});
export const eventually = (path, gives) => ({ path, gives, eventually: true });
