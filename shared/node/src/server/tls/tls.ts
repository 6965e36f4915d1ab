import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import type { Server } from 'node:https';
import { createSecureContext, type TlsOptions as NodeTlsOptions } from 'node:tls';
import { checkOptions, is, optionError, withDefaults } from '@plyware/core/kit';
import { SUBJECT, startError } from '../start-errors.js';
import { type Pem, type PemSource, readPem, readPems } from './pem.js';

export interface Certificates {
  /** The server's certificate, followed by any intermediates. */
  cert: PemSource;
  /** Its private key. */
  key: PemSource;
  /** For an encrypted key. Default: none. */
  passphrase?: string;
  /** Turns on mutual TLS: the authorities that may sign clients' certificates. A path may be a folder. Default: none. */
  clientCa?: PemSource | readonly PemSource[];
}

export interface TlsOptions extends Certificates {
  /** With false, a client without a trusted certificate may connect, and a layer decides. Default: true with `clientCa`. */
  requireClientCertificate?: boolean;
  /** Default: "TLSv1.2". */
  minVersion?: 'TLSv1.2' | 'TLSv1.3';
}

const RELOAD = 'node reloadCertificates()';
const SOURCE = is.rule(
  'PEM text or the path of a file',
  (value) => is.string.accepts(value) || value instanceof Uint8Array || value instanceof URL,
);
const RULES = {
  cert: is.secret(SOURCE),
  key: is.secret(SOURCE),
  passphrase: is.secret(is.string),
  clientCa: is.secret(is.anyOf(SOURCE, is.listOf(SOURCE))),
};
const CERTIFICATE = /-----BEGIN (?:TRUSTED )?CERTIFICATE-----[^-]*-----END (?:TRUSTED )?CERTIFICATE-----/g;

/** Checks the `tls` option, reads its files, and gives what Node's server takes. */
export async function loadTls(tls: TlsOptions): Promise<NodeTlsOptions> {
  const subject = `${SUBJECT} tls`;
  checkOptions(subject, tls, {
    ...RULES,
    cert: is.required(RULES.cert),
    key: is.required(RULES.key),
    requireClientCertificate: is.boolean,
    minVersion: is.oneOf('TLSv1.2', 'TLSv1.3'),
  });
  const isMutual = tls.clientCa !== undefined;
  if (tls.requireClientCertificate && !isMutual) {
    throw optionError(
      subject,
      'clientCa',
      undefined,
      '"requireClientCertificate" needs it, to know whom to trust.',
    );
  }
  const context = await readContext(SUBJECT, tls);
  return { ...context, requestCert: isMutual, rejectUnauthorized: tls.requireClientCertificate ?? isMutual };
}

/** Makes `reloadCertificates`. Its calls run one at a time, so that a slow reload never overwrites a later one. */
export function certificateReloader(
  server: Server,
  initial: TlsOptions,
): (changes?: Partial<Certificates>) => Promise<void> {
  let current = initial;
  let queue: Promise<unknown> = Promise.resolve();

  async function reload(changes: Partial<Certificates>): Promise<void> {
    checkOptions(RELOAD, changes, RULES);
    if (changes.clientCa !== undefined && current.clientCa === undefined) {
      throw startError(RELOAD, 'mutual TLS cannot be turned on later. Give "tls.clientCa" to serve().');
    }
    const next = withDefaults(current, changes);
    server.setSecureContext(await readContext(RELOAD, next));
    current = next;
  }

  return (changes = {}) => {
    const result = queue.then(() => reload(changes));
    queue = result.catch(() => {});
    return result;
  };
}

async function readContext(subject: string, tls: TlsOptions): Promise<NodeTlsOptions> {
  const { passphrase, minVersion = 'TLSv1.2' } = tls;
  try {
    const cert = await readPem('tls.cert', tls.cert);
    const key = await readPem('tls.key', tls.key);
    if (!parseCertificates(cert)[0]?.checkPrivateKey(parseKey(key, passphrase))) {
      throw new Error(`${key.label} is not the key of the first certificate in ${cert.label}.`);
    }
    const ca = tls.clientCa === undefined ? undefined : await readClientCas(tls.clientCa);
    const context = { cert: cert.text, key: key.text, passphrase, ca, minVersion };
    // OpenSSL makes further checks, such as for a key that is too short.
    createSecureContext(context);
    return context;
  } catch (error) {
    throw startError(subject, (error as Error).message, error);
  }
}

// Node silently skips a CA certificate that it cannot parse, so each is parsed here first.
async function readClientCas(sources: PemSource | readonly PemSource[]): Promise<string[]> {
  const pems = await Promise.all([sources].flat().map((source) => readPems('tls.clientCa', source)));
  if (pems.length === 0) throw new Error('tls.clientCa is an empty list, so no client could be trusted.');
  for (const pem of pems.flat()) parseCertificates(pem);
  return pems.flat().map(({ text }) => text);
}

function parseCertificates({ text, label }: Pem): X509Certificate[] {
  const blocks = text.match(CERTIFICATE);
  if (!blocks) throw new Error(`${label} holds no certificate in PEM form.`);
  try {
    return blocks.map((block) => new X509Certificate(block));
  } catch {
    throw new Error(`${label} holds a damaged certificate.`);
  }
}

function parseKey({ text, label }: Pem, passphrase: string | undefined): KeyObject {
  try {
    return createPrivateKey({ key: text, passphrase });
  } catch {
    if (!text.includes('ENCRYPTED')) throw new Error(`${label} holds no usable private key in PEM form.`);
    throw new Error(`${label} is encrypted, and tls.passphrase is ${passphrase ? 'wrong' : 'missing'}.`);
  }
}
