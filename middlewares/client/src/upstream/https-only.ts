import { optionError } from '@plyware/core/kit';
import { matchHosts } from '@plyware/upstream';
import type { UpstreamOptions } from './options.js';

/** Whether `httpsOnly` lets a URL be called. It throws if it would refuse `baseUrl`. */
export function allowedUrls(
  subject: string,
  { httpsOnly = false, baseUrl }: UpstreamOptions,
): (url: URL) => boolean {
  if (httpsOnly === false) return () => true;
  const isExempt = matchHosts(httpsOnly === true ? [] : httpsOnly.except);
  const isAllowed = (url: URL): boolean => url.protocol === 'https:' || isExempt(url);
  const base = baseUrl === undefined ? undefined : new URL(baseUrl);
  if (base && !isAllowed(base))
    throw optionError(subject, 'baseUrl', base.href, 'With "httpsOnly" it must be an https: URL.');
  return isAllowed;
}
