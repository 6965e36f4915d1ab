import type { HttpResponse } from '@plyware/core';
import { describe, is, type Savepoints, setupError } from '@plyware/core/kit';
import { LIFETIME } from '../lifetime.js';
import { tooLate } from '../response.js';
import { applyChanges, type SessionChanges, type SessionFields, sizeOf } from '../stores/store.js';
import { type Credentials, newCredentials, type Stored } from './backend.js';
import type { Settings } from './options.js';

export interface FlashMessage {
  /** "info" unless another was given. */
  readonly kind: string;
  readonly message: string;
}

/** One visitor's values, as JSON. Changes are saved when the handler has returned. */
export interface Session<Data = Record<string, unknown>> {
  /** Names the session in its store, and is no secret. Undefined for a visitor who has none. */
  readonly id: string | undefined;
  /** A copy of the value. To change it, `set` it. */
  get<Key extends keyof Data & string>(key: Key): Data[Key] | undefined;
  set<Key extends keyof Data & string>(key: Key, value: Data[Key]): void;
  delete(key: keyof Data & string): void;
  /** Moves the values to a new id, and ends the old one. Call it at login, so that a planted cookie is useless. */
  regenerate(): void;
  /**
   * "Remember me": regenerates the session with a life of its own, in place of `maxAgeMs` and `idleMs`, and a cookie
   * that outlasts the browser. `false` gives it the usual life again, as does what `isTicked && ms` gives for a box
   * that is not ticked.
   */
  remember(maxAgeMs: number | false | null | undefined | ''): void;
  /** Ends the session, as at logout. What is set afterwards starts a new one. */
  destroy(): void;
  /** Leaves a message for a later page. One that is waiting already is not added again. */
  flash(message: string, kind?: string): void;
  /** Gives the waiting messages, oldest first, and removes them. */
  takeFlash(): FlashMessage[];
}

/** What a request did with its session. */
export interface Usage {
  readonly isUsed: boolean;
  readonly isDestroyed: boolean;
  readonly changes: SessionChanges | undefined;
  /** Set if a new session is to be created. */
  readonly credentials: Credentials | undefined;
}

/** An atomic session's write, with the one that counts again if its savepoint is undone. */
interface Write {
  readonly json: string | null;
  readonly isUndone: () => boolean;
  readonly earlier: Write | undefined;
}

/** Sets users' keys apart from our own fields, and from "__proto__". */
const DATA = '.';
const MAX_FLASH_MESSAGES = 10;

export class SessionState implements Session {
  readonly #settings: Settings;
  /** The session that the request came with, until that is destroyed. */
  #stored: Stored | undefined;
  readonly #savepoints: Savepoints | undefined;
  #changes: SessionChanges | undefined;
  /** The last write to each field. Only an atomic session has these. */
  #writes: Readonly<Record<string, Write>> | undefined;
  #credentials: Credentials | undefined;
  #isUsed = false;
  #isDestroyed = false;
  #isRegenerated = false;
  #closedBy: HttpResponse | undefined;

  constructor(settings: Settings, stored: Stored | undefined, savepoints?: Savepoints) {
    this.#settings = settings;
    this.#stored = stored;
    this.#savepoints = savepoints;
  }

  get id(): string | undefined {
    this.#isUsed = true;
    this.#dropUndone();
    return this.#newCredentials()?.id ?? this.#stored?.id;
  }

  get(key: string): unknown {
    const json = this.#read(DATA + key);
    return json === undefined ? undefined : JSON.parse(json);
  }

  set(key: string, value: unknown): void {
    const json: string | undefined = JSON.stringify(value);
    const isLost = value instanceof Promise || value instanceof Map || value instanceof Set;
    if (isLost || (json === undefined && value !== undefined)) {
      const kind = Object(value).constructor.name;
      throw setupError('session', `the value for ${describe(key)} is a ${kind}, which JSON cannot hold.`);
    }
    this.#write(DATA + key, json ?? null);
  }

  delete(key: string): void {
    this.#write(DATA + key, null);
  }

  regenerate(): void {
    this.#beginChange();
    this.#isRegenerated = true;
  }

  remember(...args: Parameters<Session['remember']>): void {
    // A call with no argument is a mistake, and must not pass for a box that is not ticked.
    const [given] = args;
    const maxAgeMs = args.length > 0 && (given ?? '') === '' ? false : given;
    if (maxAgeMs !== false && !LIFETIME.accepts(maxAgeMs))
      throw setupError(
        'session',
        `remember() takes false or ${LIFETIME.expects}, not ${describe(maxAgeMs)}.`,
      );
    this.#write('life', maxAgeMs === false ? null : String(maxAgeMs));
    // Only a new cookie can have another Max-Age.
    this.regenerate();
  }

  destroy(): void {
    this.#beginChange();
    this.#isDestroyed = true;
    this.#stored = this.#changes = this.#writes = this.#credentials = undefined;
  }

  flash(message: string, kind = 'info'): void {
    if (typeof message !== 'string' || !is.string.accepts(kind)) {
      throw setupError(
        'session',
        "flash() takes a message and perhaps its kind, as in flash('Saved.', 'success').",
      );
    }
    // A handler that a transaction retries must not add the message twice.
    const others = this.#flashMessages().filter((one) => one.message !== message || one.kind !== kind);
    this.#write('flash', JSON.stringify([...others, { kind, message }].slice(-MAX_FLASH_MESSAGES)));
  }

  takeFlash(): FlashMessage[] {
    const messages = this.#flashMessages();
    this.#write('flash', null);
    return messages;
  }

  /** Returns a function that undoes all changes from now on, except a logout. */
  checkpoint(): () => void {
    const [writes, isRegenerated, wasDestroyed] = [this.#writes, this.#isRegenerated, this.#isDestroyed];
    return () => {
      this.#writes = this.#isDestroyed && !wasDestroyed ? undefined : writes;
      this.#isRegenerated = isRegenerated;
    };
  }

  /** Refuses further changes, and returns those that were made. */
  close(response: HttpResponse): Usage {
    this.#closedBy = response;
    this.#dropUndone();
    return {
      isUsed: this.#isUsed,
      isDestroyed: this.#isDestroyed,
      changes: this.#changes,
      credentials: this.#newCredentials(),
    };
  }

  /** Sets an atomic session's changes to the writes that stand. */
  #dropUndone(): void {
    if (!this.#savepoints) return;
    const standing = Object.entries(this.#writes ?? {}).flatMap(([field, last]) => {
      let write: Write | undefined = last;
      while (write?.isUndone()) write = write.earlier;
      return write ? [[field, write.json] as const] : [];
    });
    this.#changes = standing.length > 0 ? Object.fromEntries(standing) : undefined;
  }

  #newCredentials(): Credentials | undefined {
    const isNeeded = this.#stored
      ? this.#isRegenerated
      : this.#changes && Object.values(this.#changes).some((json) => json !== null);
    if (!isNeeded) return undefined;
    this.#credentials ??= newCredentials(this.#settings.cookieName);
    return this.#credentials;
  }

  #flashMessages(): FlashMessage[] {
    return JSON.parse(this.#read('flash') ?? '[]');
  }

  #read(field: string): string | undefined {
    this.#isUsed = true;
    this.#dropUndone();
    const changed = this.#changes?.[field];
    return changed === undefined ? this.#stored?.fields[field] : (changed ?? undefined);
  }

  #write(field: string, json: string | null): void {
    this.#beginChange();
    if (json === null && this.#read(field) === undefined) return;
    this.#dropUndone();
    const changes = { ...this.#changes, [field]: json };
    // Checked now and not at the save, so that it fails before anything is committed.
    if (json !== null)
      this.#checkSize(applyChanges(this.#stored?.fields ?? this.#settings.lifetime.begin(), changes));
    this.#changes = changes;
    if (!this.#savepoints) return;
    const write = { json, isUndone: this.#savepoints.mark(), earlier: this.#writes?.[field] };
    this.#writes = { ...this.#writes, [field]: write };
  }

  #checkSize(fields: SessionFields): void {
    const { maxBytes, backend } = this.#settings;
    const size = sizeOf(fields);
    if (size <= maxBytes) return;
    const fix =
      maxBytes === backend.capacityBytes
        ? 'fit in a cookie of 4096. Keep less in it, or use a store on the server'
        : 'are allowed. Keep less in it, or raise "maxBytes"';
    throw setupError('session', `the session would hold ${size} bytes, and only ${maxBytes} ${fix}.`);
  }

  #beginChange(): void {
    if (this.#closedBy)
      throw tooLate('session', 'Change the session before the handler returns.', this.#closedBy);
    this.#isUsed = true;
  }
}
