import { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { BodySource } from '@plyware/core/kit';

/** Each stream, with an error that tells where it was first listened to. */
const streams = new Map();
const views = new WeakSet();
const strays = [];

/** From now on, notes every stream that anyone listens to, and whatever nobody has caught. */
export function watchProcess() {
  // These are made on first use, and last as long as the process.
  const lasting = [process.stdout, process.stderr];
  const { on } = Readable.prototype;
  Readable.prototype.on = function (...parts) {
    if (!lasting.includes(this) && !streams.has(this)) streams.set(this, new Error(this.constructor.name));
    return on.apply(this, parts);
  };

  // `request.body` is only a view, which holds nothing open. The stream behind it is watched.
  const { stream } = BodySource.prototype;
  BodySource.prototype.stream = function () {
    const view = stream.call(this);
    views.add(view);
    return view;
  };

  process.on('uncaughtException', (error, origin) => strays.push(`${origin}: ${error?.stack ?? error}`));
  process.removeAllListeners('warning').on('warning', (warning) => {
    // Plyware's own are advice, of which a random stack earns plenty.
    if (warning.name !== 'PlywareWarning') strays.push(warning.stack);
  });
}

/** Uncaught exceptions, unhandled rejections and warnings since the last call. */
export function takeStrays() {
  return strays.splice(0);
}

/** Starts afresh, and gives a function that lists what has been opened since and is still open. */
export function markResources() {
  streams.clear();
  const before = process.getActiveResourcesInfo();
  return () => {
    const resources = process.getActiveResourcesInfo();
    for (const name of before) if (resources.includes(name)) resources.splice(resources.indexOf(name), 1);
    const open = [...streams].filter(([stream]) => !views.has(stream) && !isReleased(stream));
    return [...resources, ...open.map(([, origin]) => origin.stack.replace('Error:', 'a'))];
  };
}

function isReleased(stream) {
  // Node forgets a message once it is answered, and never ends it if the rest of its body fails to come.
  if (stream instanceof IncomingMessage && stream.socket?.destroyed) return true;
  // A call such as gzipSync() closes its engine, and leaves the stream around it as it is.
  if (stream._closed === true && 'bytesWritten' in stream) return true;
  // Busboy's buffer for one part of a form is memory alone.
  if (stream.constructor.name === 'PartStream') return true;
  return stream.destroyed || stream.readableEnded;
}
