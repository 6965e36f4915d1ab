import type { Handler } from '@plyware/core';
import {
  checkHandler,
  describe,
  is,
  isResponse,
  offeredProtocols,
  PROTOCOL,
  setupError,
  upgradeRequired,
} from '@plyware/core/kit';

const SUBJECT = 'websocket upgrade()';
const EXAMPLE = '{ websocket: () => websocket(onSocket) }';

/**
 * Routes a request by its Upgrade header, to the first protocol that has a handler.
 * Every other request goes to `otherwise`, or gets a 426 that names the protocols.
 * @example upgrade({ websocket: () => websocket((socket) => socket.send('hello')) }, handler)
 */
export function upgrade<Needs = object>(
  handlers: Readonly<Record<string, Handler<Needs>>>,
  otherwise?: Handler<Needs>,
): Handler<Needs> {
  const byProtocol = indexByProtocol(handlers);
  if (otherwise !== undefined) checkHandler(`${SUBJECT} second argument`, otherwise);
  const names = Object.keys(handlers);
  const fallback: Handler<Needs> = otherwise ?? ((request) => upgradeRequired(request, names));

  return function upgrade(request) {
    for (const protocol of offeredProtocols(request)) {
      const handler = byProtocol.get(protocol);
      if (handler) return handler(request);
    }
    return fallback(request);
  };
}

function indexByProtocol<Needs>(
  handlers: Readonly<Record<string, Handler<Needs>>>,
): Map<string, Handler<Needs>> {
  if (!is.object.accepts(handlers) || Object.keys(handlers).length === 0) {
    throw setupError(
      SUBJECT,
      `needs a handler for each protocol, as in ${EXAMPLE}, not ${describe(handlers)}.`,
    );
  }
  const byProtocol = new Map<string, Handler<Needs>>();
  for (const [name, handler] of Object.entries(handlers)) {
    if (!PROTOCOL.accepts(name)) throw setupError(SUBJECT, `${describe(name)} is not ${PROTOCOL.expects}.`);
    if (byProtocol.has(name.toLowerCase()))
      throw setupError(SUBJECT, `"${name}" is given twice. Case is ignored.`);
    if (isResponse(handler))
      throw setupError(SUBJECT, `"${name}" has a response, not a handler. Write ${EXAMPLE}.`);
    checkHandler(`${SUBJECT} "${name}"`, handler);
    byProtocol.set(name.toLowerCase(), handler);
  }
  return byProtocol;
}
