import { createConnections } from '@plyware/upstream';

/** A handler that sends each request to `url`, and the responses as `send` gave them. */
export function sender(t, url, options = {}) {
  const connections = createConnections('test', options);
  t.teardown(() => connections.dispatcher.destroy());
  const responses = [];
  async function handler(request) {
    const destination = { origin: new URL(url), path: request.url, headers: request.headers.flat };
    responses.push(await connections.send(request, destination));
    return responses.at(-1);
  }
  return { handler, responses, connections };
}
