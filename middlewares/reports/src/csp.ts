import type { Handler } from '@plyware/core';
import { countOf, type Fields, fieldsOf, textOf, urlOf } from './fields.js';
import { type ReceiverOptions, receiver } from './receiver.js';

/** A violation of a Content-Security-Policy. Anyone can send one, so no field can be trusted. */
export interface CspReport {
  /** Such as "script-src-elem". */
  readonly directive: string;
  /** "report" if the policy is report-only, so that nothing was blocked. */
  readonly disposition: 'enforce' | 'report';
  /** The page. */
  readonly url: string | undefined;
  /** A URL, or a word such as "inline" or "eval". */
  readonly blocked: string | undefined;
  /** The script or page that asked for it. */
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The start of the blocked code, if the policy has 'report-sample'. */
  readonly sample: string | undefined;
}

export type CspReportsOptions = ReceiverOptions<CspReport>;

/**
 * A handler for the violations that a policy's `report-uri` or `report-to` sends.
 * @example
 * router((r) => r.post('/reports/csp', cspReports({ onReport: (report) => console.warn(report) })))
 */
export function cspReports(options: CspReportsOptions): Handler {
  const expected = 'The body must be a "csp-report" object, or a list of reports.';
  return receiver('reports cspReports()', options, readViolation, expected);
}

/** Reads both forms: that of the Reporting API, and the older one with dashes in its names. */
function readViolation(entry: Fields): CspReport | undefined {
  const body = fieldsOf(entry.type === 'csp-violation' ? entry.body : entry['csp-report']) ?? {};
  const directive = textOf(
    body.effectiveDirective ?? body['effective-directive'] ?? body['violated-directive'],
  );
  if (directive === undefined) return undefined;
  return {
    // In "violated-directive", older browsers go on to list the allowed sources.
    directive: directive.split(' ', 1)[0] as string,
    disposition: body.disposition === 'report' ? 'report' : 'enforce',
    url: urlOf(body.documentURL ?? body['document-uri'] ?? entry.url),
    blocked: urlOf(body.blockedURL ?? body['blocked-uri']),
    source: urlOf(body.sourceFile ?? body['source-file']),
    line: countOf(body.lineNumber ?? body['line-number']),
    column: countOf(body.columnNumber ?? body['column-number']),
    sample: textOf(body.sample ?? body['script-sample']),
  };
}
