import { inject } from '@plyware/core';
import { recorder } from '@plyware/recorder';
import { deferred } from '../support/async.js';

/** A layer that records everything, and a promise of its first record. */
export function recording(options) {
  const { promise, resolve } = deferred();
  return {
    layer: recorder({ onRecord: resolve, headers: true, bodies: true, ...options }),
    recorded: promise,
  };
}

/** The record of one request. */
export async function recordOf(handler, request, options) {
  const { layer, recorded } = recording(options);
  await (await inject(layer(handler), request)).bytes();
  return recorded;
}
