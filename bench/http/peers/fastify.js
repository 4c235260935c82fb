import Fastify from 'fastify';
import { colonPath, groupsOf, objectOf, operations, schemaOf, work } from '../api.js';

const app = Fastify();
for (const group of groupsOf(Number(process.argv[2]))) {
  for (const { name, method, path, params, query, body, status, response } of operations) {
    const run = work[name];
    app.route({
      method,
      url: `/${group}${colonPath(path)}`,
      schema: {
        ...(params && { params: objectOf(params) }),
        ...(query && { querystring: objectOf(query) }),
        ...(body && { body: schemaOf(body, group) }),
        response: { [status]: schemaOf(response, group) },
      },
      handler(request, reply) {
        reply.code(status).send(run(request.params, request.query, request.body));
      },
    });
  }
}
console.log(`Listening on ${await app.listen({ port: 0, host: '127.0.0.1' })}`);
