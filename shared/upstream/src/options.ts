import type { LookupFunction } from 'node:net';
import { is, type Rule } from '@plyware/core/kit';

type Pem = string | Buffer;

export interface ClientTlsOptions {
  /** The certificate authorities to trust, in place of Node's. Default: Node's. */
  ca?: Pem | Pem[];
  /** Our certificate, for mutual TLS. Default: none. */
  cert?: Pem;
  /** The private key of `cert`. Default: none. */
  key?: Pem;
  /** Decrypts an encrypted `key`. Default: none. */
  passphrase?: string;
  /** The name that the server's certificate must have. Default: the host in the URL. */
  servername?: string;
}

export interface ConnectionOptions {
  /** Offers HTTP/2 to https: servers, and speaks nothing else to http: ones. Default: false. */
  http2?: boolean;
  /** Trusted CAs, and the client certificate. Default: Node's CAs, and no certificate. */
  tls?: ClientTlsOptions;
  /** A Unix socket to connect to, in place of the URL's host. Default: none. */
  socketPath?: string;
  /** Resolves a host name. Default: `lookup` of node:dns. */
  lookup?: LookupFunction;
  /** Connections to one origin. Further calls are queued. Default: no limit. */
  maxConnections?: number;
  /** Time to make a connection. Default: 10,000. */
  connectTimeoutMs?: number;
  /** Time from the end of the request to the response headers, or `false`. Default: 60,000. */
  headersTimeoutMs?: number | false;
  /** How long a body may keep its reader waiting for the next chunk, or `false`. Default: 300,000. */
  idleMs?: number | false;
  /** How long an idle connection is kept, unless the server's Keep-Alive header gives a timeout. Default: 4,000. */
  keepAliveTimeoutMs?: number;
}

const LIMIT = is.anyOf(is.positiveMs, is.oneOf(false));
const PEM = is.rule(
  'PEM text in a string or a Buffer, not the name of a file',
  (value) => (typeof value === 'string' || Buffer.isBuffer(value)) && value.includes('-----BEGIN '),
);

/** Spread these into a package's own rules for `checkOptions`. */
export const CONNECTION_RULES: Readonly<Record<keyof ConnectionOptions, Rule>> = {
  http2: is.boolean,
  tls: is.secret(is.object),
  socketPath: is.string,
  lookup: is.function,
  maxConnections: is.integer(1),
  connectTimeoutMs: is.positiveMs,
  headersTimeoutMs: LIMIT,
  idleMs: LIMIT,
  keepAliveTimeoutMs: is.positiveMs,
};

export const TLS_RULES: Readonly<Record<keyof ClientTlsOptions, Rule>> = {
  ca: is.secret(is.anyOf(PEM, is.listOf(PEM))),
  cert: is.secret(PEM),
  key: is.secret(PEM),
  passphrase: is.secret(is.string),
  servername: is.string,
};
