import { join } from 'node:path';
import { Writable } from 'node:stream';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { accessLog } from '@plyware/access-log';
import { auth, basicAuth, bearer, network, requireScopes } from '@plyware/auth';
import {
  body,
  bodyLimit,
  decompress,
  headers,
  input,
  multipart,
  params,
  query,
  requireContentType,
  returns,
  uploads,
} from '@plyware/body';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { basicCredentials } from '@plyware/client';
import { compress, gzip } from '@plyware/compress';
import { chainHandlers } from '@plyware/core';
import { cors } from '@plyware/cors';
import { csrf } from '@plyware/csrf';
import { recover } from '@plyware/errors';
import { etag } from '@plyware/etag';
import { cacheForever, noCache, poweredBy, securityHeaders, setHeaders } from '@plyware/headers';
import { health } from '@plyware/health';
import { idempotency } from '@plyware/idempotency';
import { jwt } from '@plyware/jwt';
import { loadShed } from '@plyware/load-shed';
import { maintenance } from '@plyware/maintenance';
import { openapi } from '@plyware/openapi';
import { rateLimit } from '@plyware/rate-limit';
import { realIp } from '@plyware/real-ip';
import { recorder } from '@plyware/recorder';
import { canonicalHost, cleanPath, redirectToHttps, trailingSlash } from '@plyware/redirect';
import { envelope, jsonp, negotiate, omitEmpty, prettyJson, views } from '@plyware/render';
import { requestId, requestLogger } from '@plyware/request-id';
import { retry } from '@plyware/retry';
import { cookieStore, cookies, session } from '@plyware/session';
import { commonStack, devStack, prodStack } from '@plyware/stacks';
import { robotsTxt, serveStatic } from '@plyware/static';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { tracing } from '@plyware/tracing';
import { transaction } from '@plyware/transaction';
import pino from 'pino';
import { z } from 'zod';
import { SECRET } from './messages.js';

const nowhere = () => new Writable({ write: (_chunk, _encoding, done) => done() });
const backoff = { firstMs: 1, maxMs: 2 };
const scope = () => 'everyone';
const asOnRoute = (next) => (request) =>
  next(request.provide({ params: { id: request.path.split('/')[2] } }));
const verifyToken = () => jwt({ key: SECRET, algorithms: ['HS256'], issuer: false, audience: false });

/**
 * Ways to make a layer, by the package that it comes from. Each is given the case's world.
 * A package with no layer is in `HANDLERS` instead.
 */
export const LAYERS = {
  'access-log': {
    accessLog: () => accessLog({ stream: nowhere() }),
    jsonLog: () => accessLog({ format: 'json', stream: nowhere() }),
  },
  auth: {
    basicAuth: () => basicAuth({ realm: 'test', verify: async (name) => ({ id: name }) }),
    network: () => auth({ schemes: [network({ allow: ['127.0.0.1'] })] }),
    requireScopes: () =>
      chainHandlers(
        basicAuth({ realm: 'test', verify: (name, _password, { method }) => ({ id: name, scope: method }) }),
        requireScopes('POST'),
      ),
    scopesWithoutUser: () => requireScopes('POST'),
  },
  body: {
    body: () => body(),
    bodyLimit: () => bodyLimit(),
    smallBodyLimit: () => bodyLimit({ maxBytes: 1000 }),
    decompress: () => decompress(),
    headers: () => headers({ schema: z.object({ origin: z.literal('https://app.example').optional() }) }),
    input: () => input({ schema: z.object({ item: z.string().optional() }) }),
    params: () =>
      chainHandlers(asOnRoute, params({ schema: z.object({ id: z.coerce.number().optional() }) })),
    returns({ expectedReports }) {
      expectedReports.push(/returns\(\).* answered/);
      return returns({ 200: z.unknown(), 201: z.object({ id: z.int() }), 204: null });
    },
    uploads({ folder, expectedReports }) {
      expectedReports.push(/read as a stream and is gone/);
      return uploads({ dir: join(folder, '.incoming') });
    },
    multipart: () => multipart(),
    query: () => query({ schema: z.object({}) }),
    requireContentType: () => requireContentType({ types: ['application/*', 'multipart/*'] }),
  },
  'circuit-breaker': {
    circuitBreaker: () => circuitBreaker({ failureThreshold: 2, recoveryMs: 10 }),
  },
  client: {
    basicCredentials: () => basicCredentials({ username: 'ann', password: 'secret' }),
  },
  compress: {
    compress: () => compress(),
    compressAll: () => compress({ thresholdBytes: 0, filter: () => true }),
    gzip: () => gzip(),
  },
  cors: {
    cors: () => cors({ origins: async (origin) => origin === 'https://app.example', credentials: true }),
  },
  csrf: { csrf: () => csrf({ origins: ['https://app.example'] }) },
  errors: {
    recover: () => recover(),
    recoverWithTraces: () => recover({ format: 'jsonapi', exposeTo: ['127.0.0.1'] }),
  },
  etag: { etag: () => etag() },
  headers: {
    securityHeaders: () => securityHeaders({ nonce: true }),
    setHeaders: () => setHeaders({ vary: 'x-test', 'set-cookie': 'a=b' }),
    noCache: () => noCache(),
    cacheForever: () => cacheForever(),
    poweredBy: () => poweredBy(),
  },
  health: { health: () => health({ ready: { database: async () => {} } }) },
  idempotency: {
    idempotency: () => idempotency({ scope }),
    smallIdempotency: () => idempotency({ scope, maxResponseBytes: 1000 }),
  },
  jwt: { jwt: () => auth({ schemes: [bearer({ verify: verifyToken() })], optional: true }) },
  'load-shed': {
    loadShed: () => loadShed({ maxConcurrent: 1, maxQueued: 2, maxWaitMs: 30, maxEventLoopDelayMs: false }),
    watchfulLoadShed: () => loadShed(),
  },
  maintenance: { maintenance: () => maintenance({ isOn: async ({ method }) => method === 'DELETE' }) },
  openapi: { openapi: () => openapi({ info: { title: 'Test', version: '1' } }) },
  'rate-limit': { rateLimit: () => rateLimit({ limit: 5 }) },
  'real-ip': { realIp: () => realIp({ trust: ['127.0.0.1'] }) },
  recorder: { recorder: () => recorder({ headers: true, bodies: true, onRecord() {} }) },
  redirect: {
    redirectToHttps: () => redirectToHttps({ host: 'shop.example' }),
    canonicalHost: () => canonicalHost({ host: 'shop.example' }),
    cleanPath: () => cleanPath({ rewrite: true }),
    trailingSlash: () => trailingSlash(),
  },
  render: {
    envelope: () => envelope(),
    jsonp: () => jsonp(),
    negotiate: () => negotiate(),
    omitEmpty: () => omitEmpty(),
    prettyJson: () => prettyJson(),
    views: () => views({ render: (name) => name }),
  },
  'request-id': { requestId: () => requestId(), requestLogger: () => requestLogger(pino(nowhere())) },
  retry: {
    retry: () => retry({ backoff }),
    smallRetry: () => retry({ backoff, maxBufferBytes: 1000 }),
  },
  session: {
    session: () => session(),
    cookieSession: () => session({ store: cookieStore({ secrets: [SECRET] }) }),
    cookies: () => cookies({ secrets: [SECRET] }),
  },
  stacks: {
    commonStack: () => commonStack(),
    devStack: () => devStack({ accessLog: { stream: nowhere() } }),
    prodStack: () => prodStack({ accessLog: { stream: nowhere() } }),
  },
  static: {
    serveStatic: ({ folder }) => serveStatic({ root: folder, listing: true }),
    robotsTxt: () => robotsTxt(),
  },
  status: { status: () => status() },
  timeout: {
    timeout: () => timeout({ ms: 15 }),
    idleTimeout: () => timeout({ ms: 600_000, idleMs: 15 }),
  },
  timer: { timer: () => timer() },
  tracing: { tracing: () => tracing({ tracerProvider: new NodeTracerProvider() }) },
  transaction: {
    transaction: ({ database }) => transaction({ driver: database.driver }),
    retriedTransaction: ({ database }) => transaction({ driver: database.driver, retries: 1 }),
  },
};
