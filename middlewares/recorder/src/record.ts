/** One request and how it ended, with secrets masked. It is plain data, which survives JSON. */
export interface ExchangeRecord {
  readonly method: string;
  /** The target as it was sent. */
  readonly url: string;
  readonly protocol: 'http' | 'https';
  readonly host: string;
  /** "1.0", "1.1" or "2.0". */
  readonly httpVersion: string;
  readonly ip: string;
  /** 499 if the client left before any answer. */
  readonly status: number;
  /** The response's body bytes, as sent. */
  readonly bytes: number;
  /** When the request arrived, in milliseconds since 1970. */
  readonly startTime: number;
  /** Time until the response headers were sent; absent if they never were. */
  readonly headMs?: number;
  readonly totalMs: number;
  readonly aborted: boolean;
  /** The name and message of the error behind the response, or of what broke its stream. */
  readonly error?: string;
  readonly annotations: Readonly<Record<string, unknown>>;
  readonly request: RecordedMessage;
  readonly response: RecordedMessage;
}

export interface RecordedMessage {
  /** With the `headers` option. Names are in lower case, and repeated values are joined by commas. */
  readonly headers?: Readonly<Record<string, string>>;
  /** With the `bodies` option, if there was a body. */
  readonly body?: RecordedBody;
}

export interface RecordedBody {
  /** The Content-Type, or "". */
  readonly type: string;
  /** The start of the body, decompressed. */
  readonly content: string;
  /** "base64" for a body that is not text. */
  readonly encoding: 'utf8' | 'base64';
  /** How many bytes were read or sent, before any decompression. */
  readonly bytes: number;
  /** Whether `content` is less than the whole: it was too long, cut off, never read, or could not be decompressed. */
  readonly truncated: boolean;
}
