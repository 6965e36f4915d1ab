// Express's `next` goes through the later handlers once. To run them again, a copy of the app that has only those
// handlers is called with a new `req` and `res`, so that nothing of the first try can answer for the second.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Handler } from '@plyware/core';
import { fromNode } from './from-node.js';
import { define } from './request/changes.js';

/** A router or a route. */
interface Stack {
  stack: Layer[];
  handle?(...args: unknown[]): unknown;
  dispatch?(...args: unknown[]): unknown;
}

interface Layer {
  handle: object;
  route?: Stack;
  method?: string;
}

interface App {
  handle(req: IncomingMessage, res: ServerResponse): void;
  lazyrouter?: unknown;
  router: Stack;
  _router: Stack;
}

type Values = Record<string, unknown>;
type AppRequest = IncomingMessage & { app?: App; route?: Stack };

/** The router sets these for each try. */
const OF_THE_ROUTER = /^(?:baseUrl|params|route|next|res|_parsed.*)$/;
/** Routes often change these in place, so each try has a copy. */
const COPIED = ['body', 'query', 'locals'];

/** Where a request has reached a middleware, and what earlier handlers had left on it by then. */
export class Checkpoint {
  readonly #req: AppRequest;
  readonly #route: Stack | undefined;
  readonly #mark: symbol;
  readonly #onRequest: Values;
  readonly #onResponse: Values;

  /** @param mark A key that only that middleware has. It can be read through the proxies around handlers. */
  constructor(req: AppRequest, res: ServerResponse, mark: symbol) {
    this.#req = req;
    this.#route = req.route;
    this.#mark = mark;
    this.#onRequest = snapshot(req);
    this.#onResponse = snapshot(res);
  }

  /**
   * A handler that runs what comes after the middleware. Undefined unless it is certain what that is.
   * @param sent The real response, with the headers of earlier handlers.
   */
  rest(sent: ServerResponse): Handler | undefined {
    const { app, socket } = this.#req;
    const { server } = socket as { server?: Server };
    // What comes after an app that is mounted in another cannot be seen from here.
    if (!app || !server?.listeners('request').includes(app as never)) return undefined;
    // In Express 4, to read `router` throws.
    const key = app.lazyrouter ? '_router' : 'router';
    const [router, another] = this.#copiesAfter(app[key]);
    if (!router || another) return undefined;

    // Else it would set X-Powered-By again, which an earlier handler may have removed.
    const enabled = { value: () => false };
    const copy: App = Object.create(app, { [key]: { value: router }, enabled });
    return fromNode((req, res) => {
      this.#restore(req, res, sent);
      copy.handle(req, res);
    });
  }

  /** For each place that the middleware has in a router or route, a copy of that with only the later handlers. */
  #copiesAfter(owner: Stack): Stack[] {
    const method = this.#req.method?.toLowerCase();
    return owner.stack.flatMap((layer, index) => {
      const copyWith = (...first: Layer[]): Stack => {
        const stack = [...first, ...owner.stack.slice(index + 1)].map((each) => Object.create(each));
        return Object.create(owner, { stack: { value: stack } });
      };
      if (layer.method && layer.method !== method) return [];
      if (this.#mark in layer.handle) return [copyWith()];
      const inner = layer.route ?? (layer.handle as Stack);
      if (!Array.isArray(inner.stack) || (layer.route && layer.route !== this.#route)) return [];
      return this.#copiesAfter(inner).map((copy) => {
        const handle = (req: unknown, res: unknown, next: unknown): unknown =>
          (copy.dispatch ?? copy.handle)?.call(copy, req, res, next);
        return copyWith(Object.assign(Object.create(layer), { handle }));
      });
    });
  }

  #restore(req: IncomingMessage, res: ServerResponse, sent: ServerResponse): void {
    const first = this.#req as unknown as Values;
    const onRequest = snapshot({ ip: first.ip, protocol: first.protocol, ...this.#onRequest });
    for (const [name, value] of Object.entries(onRequest)) {
      if (COPIED.includes(name)) define(req, name, value);
      else if (!(name in req || OF_THE_ROUTER.test(name))) share(name, first, req);
    }
    for (const [name, value] of Object.entries(snapshot(this.#onResponse))) {
      if (!(name in res)) define(res, name, value);
    }
    for (const [name, value] of Object.entries(sent.getHeaders())) res.setHeader(name, value as string);
    // In Express 4, these come from a handler at the start of the app.
    Object.setPrototypeOf(Object.assign(req, { res }), Object.getPrototypeOf(first));
    Object.setPrototypeOf(res, Object.getPrototypeOf(first.res));
  }
}

/** Earlier middleware goes on using the first `req`: express-session puts a regenerated session there. */
function share(name: string, first: Values, req: object): void {
  Object.defineProperty(req, name, {
    configurable: true,
    enumerable: true,
    get: () => first[name],
    set: (value) => define(first, name, value),
  });
}

function snapshot(source: object): Values {
  const values: Values = { ...source };
  for (const name of COPIED) if (name in values) values[name] = copyOf(values[name], new Map());
  return values;
}

/** Copies lists and plain objects, and leaves all else as it is. */
function copyOf(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype && !Array.isArray(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : Object.create(prototype);
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value)) define(copy, key, copyOf(item, copies));
  return copy;
}
