// What a store may find on the `tx` of `postgres(pool)`, or on an adapter's `tx.$sql`.

/**
 * The pool that it takes its connection from. A store on the same pool must send its statements through `tx`, since
 * a request that holds one connection must not wait for a second.
 * @internal
 */
export const TX_POOL: unique symbol = Symbol.for('plyware.tx.pool');

/**
 * In a transaction, a function that takes a list of `{ text, values }` to send in the round trip of COMMIT. The values
 * are strings or null. If a statement fails, so does the commit.
 * @internal
 */
export const WITH_COMMIT: unique symbol = Symbol.for('plyware.tx.withCommit');
