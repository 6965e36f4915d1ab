import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';

// Several processes may share a folder, so a temporary file is named after its process: the machine or container,
// the id, and the start time, since ids are reused. Whether a process elsewhere lives cannot be asked, so each one
// touches its files, and those that have gone untouched are taken for leftovers.

export const TOUCH_MS = 60_000;
const STALE_MS = 15 * TOUCH_MS;
/** Ends the name of a file that holds the path of a temporary file in another folder. */
export const POINTER = '.at';

const NAME = /^\.upload-([0-9a-f]{12})-(\d+)-(\d+)-[0-9a-f]{24}(\.at)?$/;

let self: { readonly machine: string; readonly prefix: string } | undefined;

export function temporaryName(): string {
  return identity().prefix + randomBytes(12).toString('hex');
}

/** Removes what ended processes have left in a folder. Files whose process may still live are looked at again later. */
export function removeLeftovers(dir: string, names = readdirSync(dir)): void {
  const undecided = names.filter((name) => {
    const [, machine, pid, start, pointer] = NAME.exec(name) ?? [];
    if (!machine) return false;
    const path = join(dir, name);
    // Another process may be removing the same file.
    return attempt(() => {
      const lives = machine === identity().machine ? isRunning(Number(pid), start as string) : undefined;
      if (lives ?? Date.now() - statSync(path).mtimeMs < STALE_MS) return !lives;
      const staged = pointer && readFileSync(path, 'utf8');
      if (staged && basename(staged) + POINTER === name) rmSync(staged, { force: true });
      rmSync(path, { force: true });
      return false;
    });
  });
  if (undecided.length > 0) setTimeout(removeLeftovers, STALE_MS, dir, undecided).unref();
}

function identity(): NonNullable<typeof self> {
  if (self) return self;
  const facts = [hostname(), attempt(() => readlinkSync('/proc/self/ns/pid'))];
  const machine = createHash('sha256').update(facts.join()).digest('hex').slice(0, 12);
  self = { machine, prefix: `.upload-${machine}-${process.pid}-${startOf(process.pid) ?? 0}-` };
  return self;
}

/** Undefined if some process has the id, and the system does not tell whether it is the same one. */
function isRunning(pid: number, start: string): boolean | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  const actual = startOf(pid);
  return actual === undefined || start === '0' ? undefined : actual === start;
}

/** Field 22 of proc_pid_stat(5), counted from the end of the name, which may hold spaces. A zombie has none. */
function startOf(pid: number): string | undefined {
  const fields = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1)?.split(' '));
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
