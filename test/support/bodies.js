/** For `handlers`: `show` answers with the input, in which files, bytes and streams have become plain data. */
export const SHOW = `
async function plain(value) {
  if (typeof value === 'bigint') return value + 'n';
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString('latin1') };
  if (value instanceof File)
    return { file: value.name, type: value.type, content: Buffer.from(await value.arrayBuffer()).toString('latin1') };
  if (Array.isArray(value) || Symbol.asyncIterator in value) {
    const items = [];
    for await (const item of value) items.push(await plain(item));
    return items;
  }
  const members = await Promise.all(Object.entries(value).map(async ([name, inner]) => [name, await plain(inner)]));
  return Object.fromEntries(members);
}
const show = async ({ body, model, valid, errors }) => (await plain(errors ? { valid, value: body ?? model, errors } : (body ?? model))) ?? null;`;

/** The members of a handler file in which each of `names` is `show`. */
export const showing = (...names) => names.map((name) => `${name}: show`).join();

/** What `send` takes for a body of a type. */
export const typed = (type, body, headers) => ({ body, duplex: 'half', headers: { 'content-type': type, ...headers } });

/** A body that arrives in pieces of the given sizes, over and over. */
export function inChunks(content, sizes) {
  const bytes = Buffer.from(content);
  let [start, turn] = [0, 0];
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(start, (start += sizes[turn++ % sizes.length])));
    },
  });
}

export const MULTIPART = 'multipart/form-data; boundary=B';

/** Each part is the parameters of its Content-Disposition, its content, and further header lines. */
export function multipart(...parts) {
  const pieces = parts.flatMap(([parameters, content, ...lines]) => [
    ['--B', `Content-Disposition: form-data; ${parameters}`, ...lines, '', ''].join('\r\n'),
    content,
    '\r\n',
  ]);
  return Buffer.concat([...pieces, '--B--\r\n'].map((piece) => Buffer.from(piece)));
}

/** Resolves once `condition` holds. */
export async function until(condition) {
  for (const deadline = Date.now() + 20_000; !(await condition()); await new Promise((done) => setTimeout(done, 10)))
    if (Date.now() > deadline) throw new Error(`This never came to hold: ${condition}`);
}
