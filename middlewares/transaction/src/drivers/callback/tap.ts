import { EventEmitter } from 'node:events';
import { isPromise } from '@plyware/core/kit';
import { ignore } from '../../base/promises.js';
import type { Untyped } from '../../sql/dialect.js';

/** How a statement has ended. The end of a cursor or a stream is not seen. */
export type OnEnd = (end: 'answered' | 'unseen' | { error: unknown }) => void;

/** Follows the statements that a library sends on a connection. */
export interface Tap {
  /** Whether a statement must not be handed to the connection until the one before it has been answered. */
  readonly takesTurns: boolean;
  /** Throws to refuse the statement. Otherwise, gives what to call at its end. */
  onStatement(sql: string): OnEnd;
}

interface Line {
  tap: Tap | undefined;
  /** The statements that wait their turn. Undefined while none is running. */
  waiting: (() => void)[] | undefined;
  /** Whether the last BEGIN found a transaction open. Only pg tells. */
  hadTransaction?: boolean;
}

/** Those of pg, mysql2 and Kysely's connections. */
const METHODS = ['query', 'execute', 'executeQuery'];

const BEGIN = /^(?:begin|start transaction)\b/i;

/** A connection is wrapped once, and passes everything on while it has no tap. */
const lines = new WeakMap<object, Line>();

/** Gives the function that takes the tap off again, or undefined if this is no connection that can be followed. */
export function tapConnection(connection: Untyped, tap: Tap): (() => void) | undefined {
  const methods = METHODS.filter((name) => typeof connection?.[name] === 'function');
  if (methods.length === 0 || !Object.isExtensible(connection)) return undefined;
  const line = lines.get(connection) ?? wrap(connection, methods);
  line.tap = tap;
  return () => {
    if (line.tap === tap) line.tap = undefined;
  };
}

/** Whether the library has begun its transaction inside one that was left open. Known from a connection's second use. */
export function hasLeftover(connection: unknown): boolean {
  return lines.get(connection as object)?.hadTransaction === true;
}

function wrap(connection: Untyped, methods: string[]): Line {
  const line: Line = { tap: undefined, waiting: undefined };
  lines.set(connection, line);
  for (const name of methods) {
    const original = connection[name];
    connection[name] = function (this: unknown, ...args: Untyped[]): unknown {
      const { tap } = line;
      const sql = String(args[0]?.sql ?? args[0]?.text ?? args[0]);
      if (!tap) {
        if (BEGIN.test(sql)) noteLeftover(connection, line);
        return original.apply(this, args);
      }
      const last = args.at(-1);
      if (typeof last !== 'function') return sendForPromise(tap, sql, () => original.apply(this, args));
      const send = (callback: Callback): unknown => original.call(this, ...args.slice(0, -1), callback);
      return tap.takesTurns ? sendInTurn(line, tap, sql, send, last) : sendForCallback(tap, sql, send, last);
    };
  }
  return line;
}

/** pg reports an error at once, but has the status only from the ReadyForQuery that follows, perhaps in a later packet. */
function noteLeftover(client: Untyped, line: Line): void {
  const note = (): void => {
    line.hadTransaction = client.getTransactionStatus?.() === 'T';
  };
  if (client.readyForQuery === false && client.connection) client.connection.once('readyForQuery', note);
  else note();
}

type Callback = (error: unknown, ...results: unknown[]) => void;
type Send = (callback: Callback) => unknown;

function sendForPromise(tap: Tap, sql: string, send: () => unknown): unknown {
  const onEnd = tap.onStatement(sql);
  let result: unknown;
  try {
    result = send();
  } catch (error) {
    onEnd({ error });
    throw error;
  }
  if (result instanceof EventEmitter || !isPromise(result)) onEnd('unseen');
  else
    result.then(
      () => onEnd('answered'),
      (error) => onEnd({ error }),
    );
  return result;
}

function sendForCallback(tap: Tap, sql: string, send: Send, callback: Callback): unknown {
  let onEnd: OnEnd = ignore;
  let hasEnded = false;
  function end(error: unknown, ...results: unknown[]): void {
    if (!hasEnded) onEnd(error ? { error } : 'answered');
    hasEnded = true;
    callback(error, ...results);
  }

  try {
    onEnd = tap.onStatement(sql);
    return send(end);
  } catch (error) {
    process.nextTick(end, error);
    return standIn();
  }
}

function sendInTurn(line: Line, tap: Tap, sql: string, send: Send, callback: Callback): unknown {
  const start = (): unknown =>
    sendForCallback(tap, sql, send, (error, ...results) => {
      const next = line.waiting?.shift();
      if (next) next();
      else line.waiting = undefined;
      callback(error, ...results);
    });

  if (line.waiting) {
    line.waiting.push(start);
    return standIn();
  }
  line.waiting = [];
  return start();
}

/** For the command that mysql2 would have returned, on which Sequelize calls `setMaxListeners`. */
function standIn(): EventEmitter {
  return new EventEmitter();
}
