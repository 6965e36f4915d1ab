import { readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A lock that has not been touched for this long belongs to a process that has died. */
const STALE_MS = 30_000;
const TOUCH_MS = 5000;
const POLL_MS = 250;

/**
 * Runs `work` while holding a lock that all users of the folder respect. Lock files are numbered, and a stale one is
 * taken over by creating the next: if it were deleted instead, two waiting processes could each delete the other's.
 */
export async function withLock<Result>(
  folder: string,
  name: string,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  const prefix = `${name}.lock.`;
  const fileOf = (number: number): string => join(folder, prefix + number);

  /** The numbers of the files that are now ours, the live one last. */
  async function tryLock(): Promise<number[] | undefined> {
    const numbers = (await readdir(folder))
      .filter((one) => one.startsWith(prefix))
      .map((one) => Number(one.slice(prefix.length)))
      .filter(Number.isInteger);
    const last = Math.max(0, ...numbers);
    try {
      if (last > 0 && Date.now() - (await stat(fileOf(last))).mtimeMs < STALE_MS) return undefined;
      await writeFile(fileOf(last + 1), '', { flag: 'wx', mode: 0o600 });
      return [...numbers, last + 1];
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EEXIST' || code === 'ENOENT') return undefined;
      throw error;
    }
  }

  let held = await tryLock();
  while (!held) {
    await sleep(POLL_MS, undefined, { signal, ref: false });
    held = await tryLock();
  }
  const live = fileOf(held.at(-1) as number);
  const timer = setInterval(() => utimes(live, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    for (const number of held) await rm(fileOf(number), { force: true });
  }
}
