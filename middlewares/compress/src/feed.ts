import type { Transform } from 'node:stream';

/** Writes to a compressor, or ends it with `null`, and gives all the output that this brings. */
export function feed(compressor: Transform, input: Uint8Array | null): Promise<Buffer[]> {
  return new Promise((resolve, reject) => {
    const output: Buffer[] = [];

    function take(): void {
      for (let chunk = compressor.read(); chunk !== null; chunk = compressor.read()) output.push(chunk);
    }

    function settle(error?: Error | null): void {
      if (error) {
        reject(error);
        return;
      }
      take();
      compressor.off('readable', take).off('error', settle).off('end', settle);
      resolve(output);
    }

    compressor.on('readable', take).on('error', settle);
    if (input) compressor.write(input, settle);
    else compressor.on('end', settle).end();
  });
}
