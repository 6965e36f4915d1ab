import { acme } from '@plyware/acme';
import { createClient } from '@plyware/client';
import { mapResponse, stream } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { cspReports } from '@plyware/reports';
import { byHost, router } from '@plyware/router';
import { serveStatic } from '@plyware/static';
import { upgrade } from '@plyware/websocket';
import { ACTIONS } from './actions.js';

/** Does what the case has planned for each request, and marks the answer as its own. */
function act(world) {
  return (request) => {
    const { id, action } = world.planOf(request);
    world.watch(request);
    return mapResponse(ACTIONS[action].run(request, world), (response) =>
      response.with({ headers: { 'x-made-for': id } }),
    );
  };
}

/** Ways to make the innermost handler, by the package that it comes from. */
export const HANDLERS = {
  core: { plain: act },
  router: {
    router: (world) =>
      router((routes) => {
        routes.on(['GET', 'POST', 'PUT'], '/orders/:id?', act(world));
        routes.group('/files', world.innerStack(), (files) => files.all('/*', act(world)));
        routes.mount('/', world.innerStack()(act(world)));
      }),
    byHost: (world) => byHost({ 'shop.example': act(world) }),
  },
  static: { files: (world) => serveStatic({ root: world.folder })(act(world)) },
  proxy: {
    proxy: async (world) => proxy({ target: await world.serve(world.innerStack()(act(world))) }),
    proxyOverHttp2: async (world) => proxy({ target: await world.serve(act(world)), http2: true }),
  },
  client: {
    async client(world) {
      const baseUrl = await world.serve(act(world));
      const client = createClient({ baseUrl, maxRedirects: 0 });
      return async (request) => {
        const answer = await client.from(request).request(request.method, '/', {
          headers: { 'x-id': request.headers.get('x-id') },
          body: request.hasBody && !['GET', 'HEAD'].includes(request.method) ? request.body : undefined,
          acceptStatus: true,
          stream: true,
        });
        const headers = { 'x-made-for': answer.headers.get('x-made-for') };
        return stream(answer.body, { status: answer.status, headers });
      };
    },
  },
  acme: {
    challenges(world) {
      // The provider is never started, so it orders nothing.
      const options = { domains: ['shop.example'], agreeToTerms: true, directoryUrl: 'https://127.0.0.1/' };
      return acme({ ...options, storage: world.folder }).middleware(act(world));
    },
  },
  reports: { cspReports: () => cspReports({ onReport() {} }) },
  websocket: { upgrade: (world) => upgrade({ websocket: ACTIONS.websocket.run }, act(world)) },
};
