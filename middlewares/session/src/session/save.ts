import { mapResponse } from '@plyware/core';
import { type Awaitable, applyChanges, type SessionChanges } from '../stores/store.js';
import type { Stored, Ticket } from './backend.js';
import type { Settings } from './options.js';
import type { Usage } from './state.js';

/** A Set-Cookie value, if the client needs one. */
export type Saved = Awaitable<string | undefined>;

/** Writes what a request did to the session that it came with. */
export function save(settings: Settings, stored: Stored | undefined, usage: Usage): Saved {
  const { keeper, removal } = settings;
  const { isDestroyed, ticket, changes = {} } = usage;
  if (isDestroyed) {
    return mapResponse(stored && keeper.end(stored), () =>
      ticket ? create(settings, ticket, changes) : removal,
    );
  }
  if (!stored) return ticket && create(settings, ticket, changes);
  return ticket ? move(settings, stored, ticket, changes) : update(settings, stored, changes);
}

/** Changes a session that exists. One that has ended in the meantime stays ended. */
export function update(settings: Settings, stored: Stored, changes: SessionChanges): Saved {
  const { keeper, lifetime } = settings;
  const written = keeper.update(stored, { ...changes, ...lifetime.touch() }, lifetime.ttlMs(stored.fields));
  return mapResponse(written, (value) => {
    const leftMs = lifetime.leftMs(stored.fields);
    return value === undefined || leftMs <= 0 ? undefined : settings.setCookie(value, leftMs);
  });
}

function create(settings: Settings, ticket: Ticket, content: SessionChanges): Saved {
  const { keeper, lifetime } = settings;
  const fields = applyChanges(undefined, { ...content, ...lifetime.begin() });
  return mapResponse(keeper.create(ticket, fields, lifetime.ttlMs(fields)), (value) =>
    settings.setCookie(value, lifetime.leftMs(fields)),
  );
}

function move(settings: Settings, stored: Stored, ticket: Ticket, changes: SessionChanges): Saved {
  const { keeper } = settings;
  // Read again, so that what a logout has ended in the meantime is not carried over.
  const created = mapResponse(keeper.reread(stored), (fields) =>
    create(settings, ticket, { ...fields, ...changes }),
  );
  // The old one goes last: if the store fails before that, the visitor has lost nothing.
  return mapResponse(created, (cookie) => mapResponse(keeper.end(stored), () => cookie));
}
