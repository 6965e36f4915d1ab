import type { Middleware } from '@plyware/core';

/** Gets a server its certificate, and a new one in time, as `acme()` does. */
export interface CertificateProvider {
  /** Runs before the handler and before `redirect`, to answer an authority's challenges. */
  readonly middleware?: Middleware;
  /** Is called once the server listens. `serve` waits for it, and fails if it does. */
  start(server: CertificateReceiver): Promise<void>;
  /** Is called and awaited at shutdown, before `onClose`. */
  stop(): Promise<void>;
}

/** The server, as its provider sees it. */
export interface CertificateReceiver {
  /** Whether it has `plainPort` or `redirect`. */
  readonly hasPlainPort: boolean;
  /** Shows this certificate, in PEM, to new connections. On failure the old one stays. */
  setCertificate(certificate: { cert: string; key: string }): Promise<void>;
}
