// The limit: no routing and no validation. It is told which scenario it serves by a look at the URL.
import { createServer } from 'node:http';
import { work } from '../api.js';

function send(response, status, value) {
  const body = JSON.stringify(value);
  response.writeHead(status, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) });
  response.end(body);
}

const server = createServer((request, response) => {
  const { url } = request;
  if (request.method === 'POST') {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const order = JSON.parse(Buffer.concat(chunks).toString());
      if (order.lines.at(-1).quantity < 1) send(response, 400, { message: 'quantity must be at least 1' });
      else send(response, 201, work.order({}, {}, order));
    });
  } else if (url.endsWith('/status')) send(response, 200, work.status());
  else if (url.endsWith('/items')) send(response, 200, work.list());
  else {
    const [, shopId, itemId, limit, sort] = /(\d+)\/items\/(\d+)\?limit=(\d+)&sort=(\w+)/.exec(url);
    send(response, 200, work.find({ shopId: +shopId, itemId: +itemId }, { limit: +limit, sort }));
  }
}).listen(0, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
