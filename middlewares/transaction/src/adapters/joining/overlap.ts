// What is said when other work of a request overlaps a library's transaction.

const ONE_CONNECTION =
  'A request has one connection, so overlapping transactions run inside each other. ' +
  'Run them one after another, or give each a callback that waits only for its own queries.';

export const UNKNOWN_OWNER =
  "@plyware/transaction: afterCommit(), afterRollback(), keep() or a session's set() was called while a transaction with no callback was open " +
  'and other queries ran beside it. That transaction was rolled back, but the call may not have been its own, so it follows the request. ' +
  'Give the transaction a callback, or make the call after its commit.';

export function lostWrite(cause?: unknown): Error {
  return new Error(
    "A write from outside the library's transaction had to run inside it, and was rolled back with it. " +
      "Send that write through the transaction, or before or after it, or in the adapter's outside().",
    { cause },
  );
}

export function lostTransaction(cause?: unknown): Error {
  return new Error(
    `Two of the library's transactions overlapped, and the failure of one undid the other. ${ONE_CONNECTION}`,
    { cause },
  );
}
