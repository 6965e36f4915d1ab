import { randomUUID } from 'node:crypto';
import { copyFile, link, lstat, mkdir, open, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { HttpRequest } from '@plyware/core';
import {
  describe,
  exchangeOf,
  mayHaveStored,
  type Savepoints,
  setupError,
  type Verdict,
} from '@plyware/core/kit';
import type { FilePart } from '../multipart/parts.js';
import { POINTER, TOUCH_MS, temporaryName } from './leftovers.js';

export interface UploadedFile {
  /** The name of the form's field. */
  readonly name: string;
  /** The client's name for the file, without folders or control characters. It may be empty. */
  readonly filename: string;
  /** The media type that the client declared. Default: "application/octet-stream". */
  readonly type: string;
  /** In bytes. */
  readonly size: number;
  /** Where the content can be read until the request ends. */
  readonly path: string;
  /**
   * Puts the file at `path` if the request succeeds, in place of any that is there. Missing folders are made, and
   * a path that cannot be written fails here. Of several calls, the last counts. One in a savepoint that is undone
   * does not.
   */
  keep(path: string | URL): Promise<void>;
}

/** A file that waits beside its target, so that only a rename is left to do after the commit. */
export interface Kept {
  readonly source: string;
  readonly staged: string;
  readonly target: string;
  readonly isUndone: () => boolean;
}

const SUBJECT = 'body uploads()';

/** The files of one request, from their first byte until each is in its place or removed. */
export class RequestFiles {
  readonly #dir: string;
  readonly #request: HttpRequest;
  readonly #savepoints: Savepoints;
  /** In the order of their making. */
  readonly #temporary: string[] = [];
  #kept: Kept[] = [];
  /** The last step on disk, which the next one waits for. */
  #turn: Promise<unknown> = Promise.resolve();
  #isClosed = false;
  #toucher: NodeJS.Timeout | undefined;

  constructor(dir: string, request: HttpRequest, savepoints: Savepoints) {
    this.#dir = dir;
    this.#request = request;
    this.#savepoints = savepoints;
  }

  async receive({ name, filename, type, body }: FilePart): Promise<UploadedFile> {
    const path = join(this.#dir, temporaryName());
    const handle = await this.#inTurn(async () => {
      this.#refuseIfClosed();
      this.#temporary.push(path);
      this.#toucher ??= setInterval(() => this.#touch(), TOUCH_MS).unref();
      // A cleaner of temporary folders may have removed it since the start.
      await mkdir(this.#dir, { recursive: true });
      return open(path, 'wx');
    });
    let size = 0;
    try {
      for await (const chunk of body) {
        this.#refuseIfClosed();
        await handle.appendFile(chunk);
        size += chunk.length;
      }
    } finally {
      await handle.close();
    }
    return {
      name,
      filename,
      type,
      size,
      path,
      keep: (target) => {
        const isUndone = this.#savepoints.mark();
        return this.#inTurn(() => this.#stage(path, target, isUndone));
      },
    };
  }

  /** What has been kept, once the calls of `keep()` so far have ended. */
  kept(): Promise<readonly Kept[]> {
    return this.#inTurn(async () => [...this.#kept]);
  }

  /** Forgets what has been kept since `kept()` gave this. */
  restore(earlier: Promise<readonly Kept[]>): Promise<void> {
    return this.#inTurn(async () => {
      const before = await earlier;
      this.#kept = this.#kept.filter((kept) => before.includes(kept));
    });
  }

  /** Puts the kept files in their places, unless the request has been given up with nothing stored. */
  place(verdict: Exclude<Verdict, 'rolledBack'>): Promise<void> {
    return this.#inTurn(async () => {
      const standing = this.#kept.filter((kept) => !kept.isUndone());
      const due = [...new Map(standing.map((kept) => [kept.source, kept])).values()];
      this.#kept = [];
      if (due.length === 0) return;
      const isStored = mayHaveStored(exchangeOf(this.#request));
      if (!this.#request.scope.finalize() && !isStored) return;
      const failures: Error[] = [];
      for (const kept of due)
        await placeOne(kept, verdict).catch(async (cause) => failures.push(await this.#rescue(kept, cause)));
      for (const failure of failures.slice(1)) this.#request.report(failure);
      if (failures[0]) throw failures[0];
    });
  }

  /** Removes all that is not in its place. It never fails. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      this.#isClosed = true;
      this.#kept = [];
      clearInterval(this.#toucher);
      // Backwards, so that a crash leaves no staged file without its pointer.
      for (const path of this.#temporary.splice(0).reverse())
        await rm(path, { force: true }).catch((error) => this.#request.report(error));
    });
  }

  async #stage(source: string, given: string | URL, isUndone: () => boolean): Promise<void> {
    if (!(given instanceof URL) && (typeof given !== 'string' || given === ''))
      throw setupError(SUBJECT, `keep() needs the path of a file, not ${describe(given)}.`);
    this.#refuseIfClosed();
    const path = given instanceof URL ? fileURLToPath(given) : given;
    const target = resolve(path);
    await mkdir(dirname(target), { recursive: true });
    if (path.endsWith('/') || (await existing(target))?.isDirectory())
      throw setupError(SUBJECT, `keep() needs the path of a file, and ${describe(path)} is a folder.`);

    const name = temporaryName();
    const [pointer, staged] = [join(this.#dir, name + POINTER), join(dirname(target), name)];
    this.#temporary.push(pointer);
    await writeFile(pointer, staged);
    this.#temporary.push(staged);
    // A link cannot cross file systems, and some have none.
    await link(source, staged).catch(() => copyFile(source, staged));
    await flush(staged, 'r+');
    this.#kept.push({ source, staged, target, isUndone });
  }

  /** A row may name the file, so its content must outlive the request, under a name that no clean-up removes. */
  async #rescue({ source, target }: Kept, cause: unknown): Promise<Error> {
    const path = join(this.#dir, `unplaced-${randomUUID()}`);
    const fate = await rename(source, path).then(
      () => `Its content is in ${path}.`,
      () => 'Its content is lost.',
    );
    return new Error(`@plyware/${SUBJECT}: a kept file could not be put at ${target}. ${fate}`, { cause });
  }

  #touch(): void {
    const now = new Date();
    for (const path of this.#temporary) utimes(path, now, now).catch(() => {});
  }

  #refuseIfClosed(): void {
    if (!this.#isClosed) return;
    const { scope } = this.#request;
    throw scope.aborted
      ? scope.reason
      : setupError(SUBJECT, 'keep() came after the end of the request. Await it in the handler.');
  }

  #inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(step);
    this.#turn = result.catch(() => {});
    return result;
  }
}

async function placeOne({ staged, target }: Kept, verdict: Verdict): Promise<void> {
  if (verdict === 'unknown' && (await existing(target)))
    throw new Error('A file is there already, and it is not known whether the transaction was committed.');
  await rename(staged, target);
  // Not every system can flush a folder.
  await flush(dirname(target), 'r').catch(() => {});
}

async function existing(path: string): Promise<{ isDirectory(): boolean } | undefined> {
  try {
    return await lstat(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}
