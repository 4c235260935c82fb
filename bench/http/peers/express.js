import express from 'express';
import { middleware } from 'express-openapi-validator';
import { colonPath, groupsOf, operations, schemaOf, work } from '../api.js';

const groups = groupsOf(Number(process.argv[2]));
const content = (name, group) => ({ 'application/json': { schema: schemaOf(name, group) } });
const parametersOf = (location, schemas = {}) =>
  Object.entries(schemas).map(([name, schema]) => ({ name, in: location, required: location === 'path', schema }));

const paths = {};
for (const group of groups) {
  for (const { method, path, params, query, body, status, response } of operations) {
    paths[`/${group}${path}`] = {
      [method]: {
        parameters: [...parametersOf('path', params), ...parametersOf('query', query)],
        ...(body && { requestBody: { required: true, content: content(body, group) } }),
        responses: { [status]: { description: 'Done', content: content(response, group) } },
      },
    };
  }
}

const app = express();
app.use(express.json());
app.use(middleware({ apiSpec: { openapi: '3.0.3', info: { title: 'Bench', version: '1' }, paths } }));
for (const group of groups) {
  for (const { name, method, path, status } of operations) {
    app[method](`/${group}${colonPath(path)}`, (request, response) => {
      response.status(status).json(work[name](request.openapi.pathParams, request.query, request.body));
    });
  }
}
app.use((error, _request, response, next) =>
  error.status ? response.status(error.status).json({ message: error.message, errors: error.errors }) : next(error),
);
const server = app.listen(0, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
