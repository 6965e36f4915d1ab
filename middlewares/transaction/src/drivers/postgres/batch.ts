// Several statements under one Sync, so that the server skips the rest if one fails. pg has no such call, and its
// `pipeline` option gives each statement a Sync: there, an insert would be stored by itself after a failed BEGIN.
// The messages: https://www.postgresql.org/docs/current/protocol-message-formats.html
import type { PostgresClient, PostgresResult, ProtocolConnection } from './client.js';
import { isStatementError } from './errors.js';
import type { Prelude, Statement } from './session.js';

export interface Batch {
  readonly prelude: Prelude | undefined;
  /** Whether the prelude is answered at once, and not when the last statement has ended. */
  readonly flushes: boolean;
  /** Whether the last statement takes the extended protocol even with no values, so that it can be only one. */
  readonly isExtended: boolean;
  /** The statements of a text that has several. Each is sent by itself, so the server refuses any that we misread. */
  readonly parts?: readonly string[] | undefined;
}

type Callback = (error: unknown, result: PostgresResult) => void;

/** What is used of pg's `Query`, which sends the last statement and collects the results. */
interface Query {
  text: string;
  name: string | undefined;
  queryMode: string | undefined;
  query_timeout?: number;
  requiresPreparation(): boolean;
  submit(connection: ProtocolConnection): Error | null;
  handleDataRow(message: { fields: (string | null)[] }): void;
  handleCommandComplete(message: unknown, connection: ProtocolConnection): void;
  handleCopyInResponse(connection: ProtocolConnection): void;
  handleError(error: unknown, connection: ProtocolConnection): void;
}

type QueryClass = new (config: string | object, values: unknown, callback: Callback) => Query;
type BatchClass = new (batch: Batch, ...query: ConstructorParameters<QueryClass>) => Query;

const FLUSH = message('H');
const DESCRIBE = message('D', Buffer.from('P\0'));
const EXECUTE = message('E', Buffer.alloc(5));

const batchClasses = new WeakMap<QueryClass, BatchClass>();
/** Holds only the few constant statements of this package. */
const encoded = new Map<string, Buffer>();

/** False for pg-native, and for a client that asks for binary results. */
export function takesBatches(client: PostgresClient): boolean {
  return Boolean(client.connection && !client.binary && queryClassOf(client));
}

export function sendBatch(
  client: PostgresClient,
  batch: Batch,
  config: string | { query_timeout?: number },
  values?: readonly unknown[],
): Promise<PostgresResult> {
  const Query = queryClassOf(client);
  const BatchQuery = batchClasses.get(Query) ?? extend(Query);
  return new Promise((resolve, reject) => {
    const query = new BatchQuery(batch, config, values, (error, result) =>
      error ? reject(error) : resolve(result),
    );
    if (typeof config === 'object' && config.query_timeout) query.query_timeout = config.query_timeout;
    client.query(query);
  });
}

function queryClassOf(client: PostgresClient): QueryClass {
  return (client.constructor as unknown as { Query: QueryClass }).Query;
}

function extend(Query: QueryClass): BatchClass {
  class BatchQuery extends Query {
    readonly #batch: Batch;
    #name: string | undefined;

    constructor(batch: Batch, ...query: ConstructorParameters<QueryClass>) {
      super(...query);
      this.#batch = batch;
      if (batch.isExtended) this.queryMode = 'extended';
    }

    /** The prelude, for as long as the server's messages are about it. */
    get #prelude(): Prelude | undefined {
      const { prelude } = this.#batch;
      return prelude && prelude.completed < prelude.statements.length ? prelude : undefined;
    }

    override submit(connection: ProtocolConnection): Error | null {
      const { prelude, flushes, parts } = this.#batch;
      const { stream } = connection;
      const { text } = this;
      if (!stream.writable) return super.submit(connection);
      stream.cork?.();
      try {
        const own = prelude?.statements.map(encodeOwn) ?? [];
        if (flushes) own.push(FLUSH);
        if (own.length > 0) stream.write(Buffer.concat(own));
        for (const part of parts?.slice(0, -1) ?? []) stream.write(encode({ text: part }, DESCRIBE));
        this.text = parts?.at(-1) ?? text;
        return super.submit(connection);
      } finally {
        stream.uncork?.();
        this.text = text;
        // pg would take the prelude's ParseComplete as that of a named statement.
        if (prelude) [this.#name, this.name] = [this.name, undefined];
      }
    }

    override handleDataRow(message: { fields: (string | null)[] }): void {
      const prelude = this.#prelude;
      if (prelude) prelude.onRow(message.fields);
      else super.handleDataRow(message);
    }

    override handleCommandComplete(message: unknown, connection: ProtocolConnection): void {
      const prelude = this.#prelude;
      if (prelude) prelude.onComplete();
      else super.handleCommandComplete(message, connection);
      if (prelude && !this.#prelude) this.name = this.#name;
    }

    override handleCopyInResponse(connection: ProtocolConnection): void {
      super.handleCopyInResponse(connection);
      // The server has ignored the Sync that it got during COPY.
      connection.sync();
    }

    override handleError(error: unknown, connection: ProtocolConnection): void {
      if (this.#prelude && isStatementError(error)) {
        if (this.#name) delete connection.submittedNamedStatements?.[this.#name];
        // The server skips all up to a Sync, and a simple query brings none.
        if (!this.#name && !this.requiresPreparation()) connection.sync();
      }
      super.handleError(error, connection);
    }
  }
  batchClasses.set(Query, BatchQuery);
  return BatchQuery;
}

function encodeOwn(statement: Statement): Buffer {
  if (statement.values) return encode(statement);
  const bytes = encoded.get(statement.text) ?? encode(statement);
  encoded.set(statement.text, bytes);
  return bytes;
}

/** Parse, Bind and Execute, with no names, and with values and results as text. */
function encode({ text, values = [] }: Statement, describe?: Buffer): Buffer {
  const head = Buffer.alloc(6);
  head.writeUInt16BE(values.length, 4);
  const parse = message('P', Buffer.from(`\0${text}\0\0\0`));
  const bind = message('B', head, ...values.map(encodeValue), Buffer.alloc(2));
  return Buffer.concat(describe ? [parse, bind, describe, EXECUTE] : [parse, bind, EXECUTE]);
}

function encodeValue(value: string | null): Buffer {
  const bytes = Buffer.from(`size${value ?? ''}`);
  bytes.writeInt32BE(value === null ? -1 : bytes.length - 4);
  return bytes;
}

function message(type: string, ...parts: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.from(`${type}size`), ...parts]);
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}
