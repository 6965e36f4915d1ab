import type { LookupFunction } from 'node:net';
import type { Duplex } from 'node:stream';
import { is, type Rule } from '@plyware/core/kit';

type Pem = string | Buffer;

export interface ClientTlsOptions {
  /** The certificate authorities to trust, in place of Node's. Default: Node's. */
  ca?: Pem | Pem[];
  /** Our certificate, for mutual TLS. Default: none. */
  cert?: Pem;
  /** The private key of `cert`. Default: none. */
  key?: Pem;
  /** A PEM file to read `ca` from, once. Default: none. */
  caFile?: string | URL;
  /** A PEM file to read `cert` from, once. Default: none. */
  certFile?: string | URL;
  /** A PEM file to read `key` from, once. Default: none. */
  keyFile?: string | URL;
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
  /** Opens each connection, such as through SSH or SOCKS. For https: URLs, TLS is added on top. Default: TCP. */
  connect?: (target: { hostname: string; port: number }) => Duplex | Promise<Duplex>;
  /** A forward proxy's URL, or `true` to follow HTTP_PROXY, HTTPS_PROXY and NO_PROXY. Default: false. */
  httpProxy?: boolean | string | URL;
  /** Hosts that are called without `httpProxy`, written as in NO_PROXY. Default: NO_PROXY with `true`, or else none. */
  noProxy?: string | readonly string[];
  /** The limit for the names and values of a response's headers. Default: 64 KiB. */
  maxResponseHeaderBytes?: number;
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
const TEXT = is.rule('text', (value) => typeof value === 'string');
const URL_OBJECT = is.rule('a URL', (value) => value instanceof URL);
const FILE = is.secret(
  is.rule(
    'the path of a file',
    (value) => value instanceof URL || (is.string.accepts(value) && !PEM.accepts(value)),
  ),
);
const PEM = is.rule(
  'PEM text in a string or a Buffer, not the name of a file (for that, add "File" to the name of the option)',
  (value) => (typeof value === 'string' || Buffer.isBuffer(value)) && value.includes('-----BEGIN '),
);

/** Spread these into a package's own rules for `checkOptions`. */
export const CONNECTION_RULES: Readonly<Record<keyof ConnectionOptions, Rule>> = {
  http2: is.boolean,
  tls: is.secret(is.object),
  socketPath: is.string,
  connect: is.function,
  httpProxy: is.secret(is.anyOf(is.boolean, TEXT, URL_OBJECT)),
  noProxy: is.anyOf(TEXT, is.listOf(TEXT)),
  maxResponseHeaderBytes: is.integer(1),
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
  caFile: FILE,
  certFile: FILE,
  keyFile: FILE,
  passphrase: is.secret(is.string),
  servername: is.string,
};
