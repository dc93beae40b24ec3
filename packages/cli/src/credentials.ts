import {readFile} from 'node:fs/promises';
import {createSecureContext, type SecureContextOptions} from 'node:tls';
import {decodeText} from '@traffic-map/io/decode-text';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {UsageError} from './command.ts';
import {reading} from './files.ts';

export const CREDENTIAL_OPTIONS = {
  cert: {type: 'string'},
  key: {type: 'string'},
  ca: {type: 'string'},
  'api-key-file': {type: 'string'},
} as const;

export const CREDENTIAL_HELP = `Access to the feed (each variable holds the content itself, or for PEM also a path):
  --api-key-file FILE  TRAFFIC_MAP_API_KEY     Replaces {key} in the URL
  --cert FILE          TRAFFIC_MAP_CERT        Client certificate: PEM, or a .p12 or .pfx file
  --key FILE           TRAFFIC_MAP_CERT_KEY    Its private key, if that is not in the same file
                       TRAFFIC_MAP_PASSPHRASE  The passphrase of the private key
  --ca FILE            TRAFFIC_MAP_CA          Authorities to trust in place of the usual ones`;

export interface Credentials {
  apiKey?: string;
  tls: SecureContextOptions;
}

export async function readCredentials(values: {
  [Name in keyof typeof CREDENTIAL_OPTIONS]?: string;
}): Promise<Credentials> {
  const {env} = process;
  const [cert, key, ca, apiKey] = await Promise.all([
    secret('the certificate', values.cert ?? env.TRAFFIC_MAP_CERT),
    secret('the private key', values.key ?? env.TRAFFIC_MAP_CERT_KEY),
    secret('the authorities', values.ca ?? env.TRAFFIC_MAP_CA),
    secret('the API key', values['api-key-file']),
  ]);
  if (key && !cert) throw new UsageError('--key is the private key of a certificate, so it needs --cert');
  const text = (bytes?: Buffer) => bytes && decodeText(bytes);
  const isPem = text(cert)?.includes('-----BEGIN');
  const identity = isPem ? {cert: text(cert), key: text(key ?? cert)} : {pfx: cert};
  const tls = {...identity, ca: text(ca), passphrase: env.TRAFFIC_MAP_PASSPHRASE};
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new MapError(
      'bad-certificate',
      `cannot use the certificate with its key and passphrase: ${messageOf(error)}`,
    );
  }
  return {apiKey: (text(apiKey) ?? env.TRAFFIC_MAP_API_KEY)?.trim(), tls};
}

/** The error does not quote the path, since a secret may have been put in its place. */
async function secret(what: string, given?: string): Promise<Buffer | undefined> {
  if (!given) return undefined;
  // Some hosts keep a variable on one line.
  if (given.includes('-----BEGIN')) return Buffer.from(given.replaceAll('\\n', '\n'));
  return reading(`the file of ${what}`, () =>
    readFile(given).catch(({code}: NodeJS.ErrnoException) =>
      Promise.reject(new MapError(code ?? 'unreadable', code ?? '')),
    ),
  );
}
