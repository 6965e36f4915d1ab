import { mapResponse } from '@plyware/core';
import { type Awaitable, applyChanges, type SessionChanges } from '../stores/store.js';
import type { Credentials, Stored } from './backend.js';
import type { Settings } from './options.js';
import type { Usage } from './state.js';

/** A Set-Cookie value, if the client needs one. */
export type Saved = Awaitable<string | undefined>;

/** Writes what a request did to the session that it came with. */
export function save(settings: Settings, stored: Stored | undefined, usage: Usage): Saved {
  const { backend, removal } = settings;
  const { isDestroyed, credentials, changes = {} } = usage;
  if (isDestroyed) {
    return mapResponse(stored && backend.end(stored), () =>
      credentials ? create(settings, credentials, changes) : removal,
    );
  }
  if (!stored) return credentials && create(settings, credentials, changes);
  return credentials ? regenerate(settings, stored, credentials, changes) : update(settings, stored, changes);
}

/** Changes a session that exists. One that has ended in the meantime stays ended. */
export function update(settings: Settings, stored: Stored, changes: SessionChanges): Saved {
  const { backend, lifetime } = settings;
  const written = backend.update(stored, { ...changes, ...lifetime.touch() }, lifetime.ttlMs(stored.fields));
  return mapResponse(written, (value) => {
    const leftMs = lifetime.leftMs(stored.fields);
    return value === undefined || leftMs <= 0 ? undefined : settings.setCookie(value, leftMs);
  });
}

function create(settings: Settings, credentials: Credentials, content: SessionChanges): Saved {
  const { backend, lifetime } = settings;
  const fields = applyChanges(undefined, { ...content, ...lifetime.begin() });
  return mapResponse(backend.create(credentials, fields, lifetime.ttlMs(fields)), (value) =>
    settings.setCookie(value, lifetime.leftMs(fields)),
  );
}

function regenerate(
  settings: Settings,
  stored: Stored,
  credentials: Credentials,
  changes: SessionChanges,
): Saved {
  const { backend } = settings;
  // Read again, so that what a logout has ended in the meantime is not carried over.
  const created = mapResponse(backend.reread(stored), (fields) =>
    create(settings, credentials, { ...fields, ...changes }),
  );
  // The old one goes last: if the store fails before that, the visitor has lost nothing.
  return mapResponse(created, (cookie) => mapResponse(backend.end(stored), () => cookie));
}
