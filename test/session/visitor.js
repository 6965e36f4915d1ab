import { inject, json } from '@plyware/core';
import { isResponse } from '@plyware/core/kit';
import { session } from '@plyware/session';
import { deferred } from '../support/async.js';

export const SECRET = 'a secret for tests, 32 bytes or more';
export const OTHER_SECRET = 'another secret, just as long as that';

/**
 * A client with one cookie, of a service with sessions. `visit(work)` makes a request whose handler runs
 * `work(session, request)`, and gives `{ status, headers, body }`. `around` puts the layer in a stack.
 */
export function visitor(options, around = (layer) => layer) {
  const works = [];
  const handler = around(session(options))(function run(request) {
    const result = works[request.path.slice(1)](request.context.session, request);
    const respond = (value) => (isResponse(value) ? value : json(value ?? null));
    return result instanceof Promise ? result.then(respond) : respond(result);
  });

  const client = {
    cookie: undefined,
    reports: [],
    async visit(work, { headers: more, ...rest } = {}) {
      const response = await inject(handler, {
        url: `/${works.push(work) - 1}`,
        headers: { cookie: client.cookie, ...more },
        report: (error) => client.reports.push(error),
        ...rest,
      });
      const { status, headers } = response;
      for (const line of headers.getSetCookie())
        client.cookie = line.includes('Max-Age=0') ? undefined : line.split(';')[0];
      return { status, headers, body: JSON.parse((await response.text()) || 'null') };
    },
    get: async (key, cookie) =>
      (await client.visit((s) => s.get(key), { headers: cookie && { cookie } })).body,
    login: (user = 'ann') =>
      client.visit((s) => {
        s.regenerate();
        s.set('user', user);
      }),
    /** Starts a request, and gives a function that lets its handler do the work and answer. */
    async startSlow(work, rest) {
      const [entered, gate, done] = [deferred(), deferred(), deferred()];
      const answer = client.visit(async (...args) => {
        entered.resolve();
        await gate.promise;
        setImmediate(done.resolve);
        return work(...args);
      }, rest);
      await entered.promise;
      return () => {
        gate.resolve();
        return done.promise.then(() => answer);
      };
    },
  };
  return client;
}
