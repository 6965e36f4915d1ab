import { accessLog } from '@plyware/access-log';
import { inject, text } from '@plyware/core';

/** A layer whose lines collect in `lines`, without their line breaks. */
export function collecting(options) {
  const lines = [];
  const layer = accessLog({ ...options, stream: { write: (line) => lines.push(line.slice(0, -1)) } });
  return { layer, lines };
}

/** A handler that annotates these facts and says hello. */
export const annotating = (facts) => (request) => {
  request.annotate(facts);
  return text('hello');
};

/** The line for one request. */
export async function lineOf(format, request = {}, handler = annotating({})) {
  const { layer, lines } = collecting({ format });
  await (await inject(layer(handler), request)).bytes();
  return lines.join('\n');
}
