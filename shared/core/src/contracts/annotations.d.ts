/** Facts that inner layers pass outward, to logs and metrics. Never put a secret here. */
export interface Annotations {
  /** The authenticated user's name. */
  user?: string;
  /** The route's pattern, such as "/orders/:id". */
  route?: string;
  requestId?: string;
  traceId?: string;
  /** Set to true to keep routine traffic, such as health probes, out of the access log. */
  quiet?: boolean;
  [name: string]: unknown;
}
