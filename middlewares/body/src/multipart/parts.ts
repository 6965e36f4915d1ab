import { Readable } from 'node:stream';
import { HttpError } from '@plyware/core';
import { describe, parseMediaType } from '@plyware/core/kit';
import { tooManyFields } from '../form/fields.js';
import { decodeField, undecodableField, unlabelledCharset } from '../form/urlencoded.js';
import { type Disposition, dispositionOf } from './disposition.js';
import { malformed, type PartHeaders, type Piece, splitParts } from './splitter.js';

export interface FieldPart {
  readonly kind: 'field';
  readonly name: string;
  readonly value: string;
}

export interface FilePart {
  readonly kind: 'file';
  readonly name: string;
  /** The client's name for the file, without folders or control characters. It may be empty. */
  readonly filename: string;
  /** The media type that the client declared. Default: "application/octet-stream". */
  readonly type: string;
  /** The content, as it arrives. It fails if the file is truncated. Read it before asking for the next part. */
  readonly body: Readable;
  /** The whole content, in place of reading `body`. */
  bytes(): Promise<Buffer>;
}

export type Part = FieldPart | FilePart;

export interface PartLimits {
  readonly maxFields: number;
  readonly maxFiles: number;
  readonly maxFieldBytes: number;
  readonly maxFileBytes: number;
  readonly defaultCharset?: string | undefined;
}

/** The parts of a form, in order. What is left unread of a file is skipped when the next part is asked for. */
export async function* readParts(
  input: AsyncIterable<Buffer>,
  contentType: string | null,
  limits: PartLimits,
): AsyncGenerator<Part, void> {
  const { parameters } = parseMediaType(contentType);
  const boundary = parameters.get('boundary') ?? '';
  if (!/^[ -~]{1,200}$/.test(boundary)) {
    throw malformed('Content-Type has no usable boundary. With FormData, let the client set that header');
  }
  const pieces = splitParts(input, boundary);
  let charset = parameters.get('charset') || undefined;
  let fields = 0;
  let files = 0;

  for (let step = await pieces.next(); !step.done; step = await pieces.next()) {
    const disposition = dispositionOf(step.value as PartHeaders, charset, limits.defaultCharset);
    const { name, filename } = disposition;

    if (filename === undefined) {
      if (++fields > limits.maxFields) throw tooManyFields(limits.maxFields);
      const content = new Content(pieces, limits.maxFieldBytes, 'field', name);
      const bytes = await content.readAll();
      const value = fieldText(bytes, disposition, charset ?? unlabelledCharset(bytes, limits.defaultCharset));
      if (name === '_charset_' && value) charset = value; // RFC 7578 §4.6
      yield { kind: 'field', name, value };
      continue;
    }

    const content = new Content(pieces, limits.maxFileBytes, 'file', name);
    // A browser sends a nameless, empty file for an input in which none was chosen. It counts as a field.
    if (filename === '' && (await content.isEmpty())) {
      if (++fields > limits.maxFields) throw tooManyFields(limits.maxFields);
      continue;
    }
    if (++files > limits.maxFiles) {
      const detail = `The form has more than the limit of ${limits.maxFiles} files.`;
      throw new HttpError(413, detail, { code: 'too_many_files' });
    }
    yield filePart(disposition, filename, content);
    await content.skipRest();
  }
}

/** The bytes of one part, which count against its limit whether they are read or skipped. */
class Content {
  readonly #pull: () => Promise<Buffer | null>;
  #peeked: Buffer | null | undefined;
  /** Each read waits for the one before, and all fail after one has, so no reader can continue into the next part. */
  #last: Promise<Buffer | null> = Promise.resolve(Buffer.alloc(0));
  #isSkipped = false;

  constructor(pieces: AsyncGenerator<Piece>, maxBytes: number, kind: Part['kind'], name: string) {
    let length = 0;
    this.#pull = async () => {
      const chunk = (await pieces.next()).value as Buffer | null;
      length += chunk?.length ?? 0;
      if (length <= maxBytes) return chunk;
      const detail = `The ${kind} ${describe(name)} is larger than the limit of ${maxBytes} bytes.`;
      throw new HttpError(413, detail, { code: `${kind}_too_large` });
    };
  }

  async isEmpty(): Promise<boolean> {
    this.#peeked = await this.#next();
    return this.#peeked === null;
  }

  async *chunks(): AsyncGenerator<Buffer> {
    if (this.#peeked) yield this.#peeked;
    for (;;) {
      if (this.#isSkipped) {
        throw new Error(
          'The rest of this file has been skipped. Await its reading before asking for the next part.',
        );
      }
      const chunk = await this.#next();
      if (!chunk) return;
      yield chunk;
    }
  }

  async readAll(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  async skipRest(): Promise<void> {
    this.#isSkipped = true;
    while (await this.#next());
  }

  #next(): Promise<Buffer | null> {
    this.#last = this.#last.then((previous) => previous && this.#pull());
    return this.#last;
  }
}

function filePart({ name, contentType }: Disposition, filename: string, content: Content): FilePart {
  // The error also ends the loop over the parts. With no listener, as under a bare pipe(), it would crash the process.
  const body = Readable.from(content.chunks(), { objectMode: false }).on('error', () => {});
  let whole: Promise<Buffer> | undefined;

  async function readAll(): Promise<Buffer> {
    if (body.readableDidRead)
      throw new Error('This file has been read as a stream. Use body or bytes(), not both.');
    return Buffer.concat(await body.toArray());
  }

  return {
    kind: 'file',
    name,
    filename,
    type: contentType || 'application/octet-stream',
    body,
    bytes: () => (whole ??= readAll()),
  };
}

function fieldText(bytes: Buffer, { name, contentType }: Disposition, formCharset: string): string {
  const charset = parseMediaType(contentType ?? null).parameters.get('charset') || formCharset;
  const text = decodeField(bytes, charset, false);
  if (text === undefined) throw undecodableField(name, charset);
  return text;
}
