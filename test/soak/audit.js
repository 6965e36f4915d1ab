/**
 * Compares every answer with the tables, and describes each that does not match.
 * @param statuses What the stack returned, which stands in for the answer where a client hung up.
 */
export async function audit(answers, statuses, database) {
  const rows = await database.query('select request, transfer from transfers');
  const rowsOfRequest = tally(rows.map(({ request }) => request));
  const rowsOfTransfer = tally(rows.map(({ transfer }) => transfer));
  const mismatches = [];
  const outcomes = [];

  for (const [request, answer] of answers.entries()) {
    const stored = rowsOfRequest[request] ?? 0;
    const { label, allowed } = promiseOf(answer, statuses[request]);
    outcomes.push(allowed.length > 1 ? `${label}, ${stored ? 'stored' : 'not stored'}` : label);
    if (!allowed.includes(stored)) mismatches.push(`request ${request}: ${label}, but ${stored} rows`);

    const { isReplay, storedBy, transfer } = answer;
    if (isReplay && (rowsOfRequest[storedBy] !== 1 || answers[storedBy].transfer !== transfer)) {
      mismatches.push(
        `request ${request}: a replay of request ${storedBy}, which did not store this transfer`,
      );
    }
  }

  const keyed = new Set(answers.filter(({ hasKey }) => hasKey).map(({ transfer }) => transfer));
  for (const transfer of keyed) {
    const stored = rowsOfTransfer[transfer] ?? 0;
    if (stored !== 1) mismatches.push(`transfer ${transfer}: repeated with a key, but ${stored} rows`);
  }

  // Half a transfer leaves no row behind, but it does leave a balance that the rows do not explain.
  const unexplained = await database.query(`
    select id from accounts where balance <>
      (select coalesce(sum(amount), 0) from transfers where payee = id) -
      (select coalesce(sum(amount), 0) from transfers where payer = id)`);
  mismatches.push(...unexplained.map(({ id }) => `account ${id}: its balance does not match its transfers`));

  return { mismatches, outcomes: tally(outcomes), stored: rows.length, keyed: keyed.size };
}

export function tally(values) {
  const counts = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

/** How many rows an answer allows its request to have stored. */
function promiseOf({ status, code, isReplay, hungUp }, returned) {
  if (hungUp) {
    if (returned < 0) return { label: 'hung up, commit_unknown', allowed: [0, 1] };
    // Only the first request of a transfer hangs up, so a success is never a replay.
    if (returned === 201) return { label: 'hung up too late to stop the commit', allowed: [1] };
    return { label: 'hung up in time', allowed: [0] };
  }
  if (status === undefined) return { label: 'no answer', allowed: [] };
  if (isReplay) return { label: `${status} replayed`, allowed: [0] };
  if (status < 400) return { label: String(status), allowed: [1] };
  return { label: `${status} ${code}`, allowed: code === 'commit_unknown' ? [0, 1] : [0] };
}
