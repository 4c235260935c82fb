// A self-signed certificate for loopback, made afresh so that no private key is kept in the repository.
import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

/** A DER value, of bytes or of hexadecimal text. */
function der(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part, 'hex')));
  const { length } = content;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

export function makeCertificate() {
  const sequence = (...parts) => der(0x30, ...parts);
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdsaWithSha256 = sequence(der(0x06, '2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(der(0x06, '550403'), der(0x0c, Buffer.from('loopback')))));
  const validity = sequence(der(0x17, Buffer.from('200101000000Z')), der(0x18, Buffer.from('99991231235959Z')));
  const loopback = sequence(der(0x06, '551d11'), der(0x04, sequence(der(0x87, '7f000001'))));
  const signed = sequence(
    ...[der(0xa0, der(0x02, '02')), der(0x02, '01'), ecdsaWithSha256, name, validity, name],
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(loopback)),
  );
  const certificate = sequence(signed, ecdsaWithSha256, der(0x03, '00', sign('sha256', signed, privateKey)));
  return { key: privateKey.export({ type: 'pkcs8', format: 'pem' }), cert: String(new X509Certificate(certificate)) };
}
