import { Readable } from 'node:stream';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { errorResponse, relayBody } from '@plyware/core/kit';

/** The response with its streamed body read to the end, or the response for the error that stopped the reading. */
export async function withWholeBody(
  response: HttpResponse,
  request: HttpRequest,
  maxBytes: number,
): Promise<HttpResponse> {
  if (!(response.body instanceof Readable)) return response;
  // The relay checks each chunk and the declared length, which must fail before the commit and not after it.
  const body = relayBody(response, async function* (chunks) {
    yield* chunks;
  });
  const stopListening = request.scope.onAbort(() => body.destroy());
  try {
    return response.with({ body: await readAll(body, maxBytes) });
  } catch (error) {
    return errorResponse(request.scope.aborted ? request.scope.reason : error, request);
  } finally {
    stopListening();
  }
}

async function readAll(body: Readable, maxBytes: number): Promise<Buffer> {
  if (body.readableEnded) throw new Error('The streamed body has been read already.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) {
      throw new RangeError(
        `@plyware/transaction: the streamed body is over ${maxBytes} bytes (maxResponseBytes), so nothing was stored. ` +
          "Raise the limit, or leave commitAfter: 'body' off this route.",
      );
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}
