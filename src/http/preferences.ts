/** The entries of Accept-Language or Accept-Encoding, in lower case with their q, the most wanted first. */
export function parsePreferences(header: string): ReadonlyMap<string, number> {
  const entries = header.split(',').flatMap((entry) => {
    const [, name, q = '1'] = /^([\w*-]+)(?:\s*;\s*q=([01](?:\.\d*)?))?$/.exec(entry.trim().toLowerCase()) ?? [];
    return name === undefined ? [] : [[name, Number(q)] as const];
  });
  return new Map(entries.sort(([, a], [, b]) => b - a));
}
