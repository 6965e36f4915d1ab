import { compileRanges } from '@plyware/address';
import type { HttpRequest } from '@plyware/core';
import { booleanResult, trimList } from '@plyware/core/kit';
import type { RecoverOptions } from './options.js';

const FORWARDING = ['x-forwarded-for', 'forwarded', 'x-real-ip'];

/** A test of whether this caller may see stack traces. In any doubt it may not. */
export function compileExposure(
  exposeTo: RecoverOptions['exposeTo'] = [],
): (request: HttpRequest) => boolean {
  if (typeof exposeTo !== 'function') {
    const isNamed = compileRanges('errors recover()', 'exposeTo', trimList(exposeTo));
    return exposeTo.length === 0 ? () => false : (request) => isNamed(request.ip) && !isUnresolved(request);
  }
  return (request) => {
    try {
      return booleanResult('errors recover()', 'exposeTo', exposeTo(request));
    } catch (error) {
      request.report(error);
      return false;
    }
  };
}

/** Behind a proxy and without `realIp`, the whole world has the proxy's address. */
function isUnresolved({ ip, connection, headers }: HttpRequest): boolean {
  return ip === connection.ip && FORWARDING.some((name) => headers.has(name));
}
