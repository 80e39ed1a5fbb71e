/** The API that every step calls, in a process of its own. `/inc?n=4` gives `{ n: 5 }`; `/hits` counts those calls. */
import { createServer } from 'node:http';

let hits = 0;
const server = createServer({ keepAliveTimeout: 300_000 }, (request, response) => {
  const [path, n] = request.url.split('?n=');
  if (path === '/inc') hits++;
  response.setHeader('content-type', 'application/json');
  request.resume().on('end', () => response.end(JSON.stringify({ n: path === '/inc' ? Number(n) + 1 : hits })));
}).listen(0, '127.0.0.1', () => console.log(`listening on http://127.0.0.1:${server.address().port}`));
