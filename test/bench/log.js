// Every server logs to a real file of its own, which the rig names.
import { createWriteStream } from 'node:fs';
import SonicBoom from 'sonic-boom';

export const LOG_FILE = process.env.BENCH_LOG ?? '/dev/null';

/** What a Plyware or Express app would give its logger. */
export const fileStream = () => createWriteStream(LOG_FILE, { flags: 'a' });

/** The writer under Fastify's pino, in its fastest set-up: it writes once 4 KiB have come together. */
let writer;
let dateSecond = 0;
let dateText = '';

/** A line in the combined format, as cheaply as it can be made: the date is cached and nothing is escaped. */
export function logCombined(req, user, status, bytes) {
  const second = Math.floor(Date.now() / 1000);
  if (second !== dateSecond) {
    const [, day, month, year, time] = new Date().toUTCString().split(' ');
    [dateSecond, dateText] = [second, `${day}/${month}/${year}:${time} +0000`];
  }
  const { referer = '-', 'user-agent': agent = '-' } = req.headers;
  const line = `${req.method} ${req.url} HTTP/${req.httpVersion}`;
  writer ??= new SonicBoom({ dest: LOG_FILE, minLength: 4096, periodicFlush: 1000 });
  writer.write(
    `${req.socket.remoteAddress} - ${user ?? '-'} [${dateText}] "${line}" ${status} ${bytes ?? '-'} "${referer}" "${agent}"\n`,
  );
}
