import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../base/driver.js';
import { withTimeout } from '../../base/promises.js';
import { isStatementError } from './errors.js';

/** What tells one life of a server from the next. Times are the server's, in seconds. */
export interface ServerLife {
  readonly startedAt: number;
  readonly seenAt: number;
  /** Its background processes. Recovery from a crash replaces them all, even where it leaves `startedAt` as it was. */
  readonly pids: readonly number[];
}

/** A transaction, as another connection can ask about it. */
export interface TransactionId {
  readonly xid: string;
  readonly server: ServerLife;
}

/** Runs a query on another connection, and gives the first value of its first row. */
export type Ask = (sql: string, signal: AbortSignal) => Promise<unknown>;

const STARTED_AT = "date_part('epoch', pg_postmaster_start_time())";
const BACKGROUND = 'from pg_stat_get_activity(null) where datid is null and usesysid is null';
/** The checkpointer, the background writer and the WAL writer. Others come and go. */
const LASTING_PROCESSES = 3;
const MAX_PAUSE_MS = 250;

export const READ_ID = `select pg_current_xact_id(), ${STARTED_AT}`;
export const READ_ID_AND_SERVER = `${READ_ID}, date_part('epoch', now()), (select string_agg(pid::text, ',') ${BACKGROUND})`;

/** The server in a row of `READ_ID_AND_SERVER`, or else the one known, if a row of `READ_ID` comes from it. */
export function serverIn(
  [, startedAt, seenAt, pids]: readonly (string | null)[],
  known: ServerLife | undefined,
): ServerLife | undefined {
  if (!seenAt) return known?.startedAt === Number(startedAt) ? known : undefined;
  return { startedAt: Number(startedAt), seenAt: Number(seenAt), pids: pids?.split(',').map(Number) ?? [] };
}

/** Whether a transaction was committed, or undefined if that cannot be proved within `commitTimeoutMs`. */
export async function findOutcome(
  id: TransactionId,
  ask: Ask,
  settings: Settings,
): Promise<boolean | undefined> {
  const over = new AbortController();
  const { signal } = over;

  async function keepAsking(): Promise<unknown> {
    const sql = question(id);
    for (let pauseMs = 5; ; pauseMs = Math.min(pauseMs * 2, MAX_PAUSE_MS)) {
      // A server that is down may be back in time. One that refuses the question will refuse it again.
      const answer = await ask(sql, signal).catch((error) => (isStatementError(error) ? 'unknown' : 'wait'));
      if (answer !== 'wait') return answer;
      await sleep(pauseMs, undefined, { signal });
    }
  }

  try {
    const answer = await withTimeout(keepAsking(), settings, 'commitTimeoutMs', 'the outcome of COMMIT');
    return answer === 'committed' || (answer === 'aborted' ? false : undefined);
  } catch {
    return undefined;
  } finally {
    over.abort();
  }
}

/**
 * After a crash, the id of a transaction that was lost is given to another. So "aborted" and an id that is not yet
 * given out can be believed after a restart, but "committed" only from the very processes that ran beside ours. A
 * standby, or a server that was already up while ours was, knows nothing of it for certain.
 *
 * A backend that still has the transaction is ended, which settles it one way or the other. One that waits for a
 * synchronous standby is left to wait: ending it would confirm a commit that the standby does not have.
 */
function question({ xid, server: { startedAt, seenAt, pids } }: TransactionId): string {
  const id = `'${BigInt(xid)}'::xid8`;
  return `
    with started as (
      select abs(${STARTED_AT} - ${startedAt}) < 0.001 as same, ${STARTED_AT} > ${seenAt} as later
    ), server as (
      select same or later as ours,
        same and (select count(*) ${BACKGROUND} and pid = any('{${pids}}')) >= ${LASTING_PROCESSES} as unbroken
      from started
    )
    select case
      when pg_is_in_recovery() or not ours then 'unknown'
      when ${id} >= pg_current_xact_id() then 'aborted'
      else case pg_xact_status(${id})
        when 'aborted' then 'aborted'
        when 'committed' then case when unbroken then 'committed' end
        when 'in progress' then (
          select 'wait' from pg_stat_get_activity(null)
          where unbroken and backend_xid = ${id}::xid and wait_event is distinct from 'SyncRep'
          having count(pg_terminate_backend(pid)) >= 0
        )
      end
    end
    from server`;
}
