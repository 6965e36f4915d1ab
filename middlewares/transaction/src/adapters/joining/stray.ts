// A client with callbacks calls them in the async context that opened its socket: none, or an earlier request's.
// The queries of such a callback cannot find their request, so these functions keep that from going unnoticed.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { warnOnce } from '@plyware/core/kit';
import { type Ambient, FIX } from '../../layer/ambient.js';
import type { Untyped } from '../../sql/dialect.js';
import { startOfWrite } from './control.js';
import type { Place } from './place.js';
import type { Visits } from './visits.js';

const NEW_SOCKET = 'net.client.socket';

/** Whether a query that is sent now may belong to an open transaction that the async context does not show. */
export function mayBeStray<Tx>(ambient: Ambient<Tx>, visits: Visits<Tx>): boolean {
  const place: Place<Tx> | undefined = ambient.peek();
  if (!place) return visits.openTransactions > 0 && ambient.isUnknown;
  if (place.isOutside || place.isBound) return false;
  const { handle } = place.visit;
  const { isOver, hasEnded } = visits.stateOf(place.visit);
  const others = visits.openTransactions - (handle && !hasEnded ? 1 : 0);
  return others > 0 && Boolean(place.isFromSocket || isOver || handle?.currentLevel().isSealed);
}

/** Has the events of each socket that a request opens run with `isFromSocket`. */
export function markSockets<Tx>(ambient: Ambient<Tx>): void {
  // The channel would keep the pool for good.
  const reference = new WeakRef(ambient);
  subscribe(NEW_SOCKET, listenerFor(reference));
}

function listenerFor<Tx>(reference: WeakRef<Ambient<Tx>>): (message: unknown) => void {
  return function listener(message) {
    const ambient = reference.deref();
    if (!ambient) unsubscribe(NEW_SOCKET, listener);
    else if (ambient.peek()) mark((message as { socket: Socket }).socket, ambient);
  };
}

function mark<Tx>(socket: Socket, ambient: Ambient<Tx>): void {
  const { emit } = socket;
  socket.emit = (...args: Untyped) => {
    const scope = ambient.peek();
    if (!scope || scope.isOutside) return emit.apply(socket, args);
    return ambient.run({ ...scope, isFromSocket: true }, () => emit.apply(socket, args));
  };
}

const MAX_WARNINGS = 20;
const warned = new Set<string>();

/** Warns once for each verb and table. */
export function warnOfStrayWrite(query: Untyped): void {
  const start = startOfWrite(String(query?.text ?? query?.sql ?? query));
  if (!start || warned.size === MAX_WARNINGS) return;
  warned.add(start);
  warnOnce(
    `@plyware/transaction: "${start} ..." was sent from code whose request is not known or has ended, while another's transaction was open. ` +
      `If a route sent it from a callback or through a shared queue, it has missed that route's transaction. ${FIX} ` +
      "If it is background work, all is well: run it in the adapter's outside() to end this warning.",
  );
}
