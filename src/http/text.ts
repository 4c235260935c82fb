const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Decodes by the byte-order mark, else by `charset`, else as UTF-8. Undefined if the bytes are not such text. */
export function decodeText(bytes: Uint8Array, charset?: string): string | undefined {
  const label = ((bytes[0] ?? 0) >= 0xef ? markedCharset(bytes) : undefined) ?? charset;
  try {
    return (label === undefined ? strictUtf8 : new TextDecoder(label, { fatal: true })).decode(bytes);
  } catch {
    return undefined;
  }
}
