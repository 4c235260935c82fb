import { serve } from '@hono/node-server';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { Hono } from 'hono';
import { validator } from 'hono/validator';
import { colonPath, groupsOf, objectOf, operations, schemaOf, work } from '../api.js';

const ajv = addFormats(new Ajv({ coerceTypes: true, useDefaults: true }));

function checked(target, schema) {
  const validate = ajv.compile(schema);
  return validator(target, (value, context) =>
    validate(value) ? value : context.json({ errors: validate.errors }, 400),
  );
}

const app = new Hono();
for (const group of groupsOf(Number(process.argv[2]))) {
  for (const { name, method, path, params, query, body, status } of operations) {
    const run = work[name];
    const checks = [
      params && checked('param', objectOf(params)),
      query && checked('query', objectOf(query)),
      body && checked('json', schemaOf(body, group)),
    ];
    app[method](`/${group}${colonPath(path)}`, ...checks.filter(Boolean), (context) =>
      context.json(
        run(
          params && context.req.valid('param'),
          query && context.req.valid('query'),
          body && context.req.valid('json'),
        ),
        status,
      ),
    );
  }
}
serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}`),
);
