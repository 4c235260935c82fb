import { work } from './api.js';

const order = {
  customer: { name: 'Sample Customer', email: 'customer@example.com' },
  address: { street: '12 Example Street', city: 'Exampleton', postcode: '12345' },
  priority: 'normal',
  note: 'Please leave the parcel at the back door.',
  lines: Array.from({ length: 10 }, (_, index) => ({
    sku: `SKU-${1000 + index}`,
    title: `An article, number ${index}`,
    quantity: index + 1,
    price: 19.95 + index,
  })),
};
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

/** Each with the answer that is checked before anything is timed. Paths are within a group. */
export const scenarios = [
  { name: 'tiny GET', path: '/status', status: 200, answer: work.status() },
  {
    name: 'parameters',
    path: '/shops/12/items/345?limit=50&sort=price',
    status: 200,
    answer: { shopId: 12, itemId: 345, limit: 50, sort: 'price' },
  },
  { name: '1 KB POST', path: '/orders', ...post(order), status: 201, answer: work.order({}, {}, order) },
  { name: 'list of 100', path: '/items', status: 200, answer: work.list() },
  {
    name: 'invalid POST',
    path: '/orders',
    ...post({ ...order, lines: order.lines.with(9, { ...order.lines[9], quantity: 0 }) }),
    status: 400,
  },
];

/** Only Routebook routes by these. */
export const versioned = {
  name: 'version and Accept',
  path: '/report',
  headers: { 'x-api-version': '2', accept: 'application/json' },
  status: 200,
  answer: { status: 'second' },
};
