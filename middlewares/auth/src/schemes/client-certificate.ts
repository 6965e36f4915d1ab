import { X509Certificate } from 'node:crypto';
import type { TLSSocket } from 'node:tls';
import { HttpError, type HttpRequest } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { type Scheme, toVerdict, type Verified } from '../scheme.js';

export interface ClientCertificateOptions<User = CertificateUser, Needs = object> {
  /** Gives the user of a certificate that TLS has verified, or a falsy value. Default: each is a user. */
  verify?: (certificate: X509Certificate, request: HttpRequest<Needs>) => Verified<User>;
}

export interface CertificateUser {
  /** The subject's common name if it has just one, and otherwise the fingerprint. */
  readonly name: string;
  /** The certificate's SHA-256 hash, as "AB:CD:...". */
  readonly fingerprint: string;
}

interface Peer {
  readonly certificate: X509Certificate;
  readonly user: CertificateUser;
}

const UNTRUSTED = new HttpError(401, 'The client certificate is not trusted.', {
  code: 'invalid_certificate',
});

/**
 * The certificate that the client sent in the TLS handshake, if one of the server's CAs signed it.
 * @example auth({ schemes: [clientCertificate()], authorize: (user) => user.name === 'billing' })
 */
export function clientCertificate<User = CertificateUser, Needs = object>(
  options: ClientCertificateOptions<User, Needs> = {},
): Scheme<NoInfer<User>, NoInfer<Needs>> {
  checkOptions('auth clientCertificate()', options, { verify: is.function });
  const { verify } = options;
  // Reading a certificate costs more than the rest of a request, so it is done once for a connection.
  const peers = new WeakMap<TLSSocket, Peer>();

  return {
    authenticate(request) {
      const socket = request.connection.socket as TLSSocket | undefined;
      // `authorized` alone proves nothing: a resumed TLS 1.3 session has it even with no certificate.
      const peer = socket?.encrypted ? (peers.get(socket) ?? readPeer(socket)) : undefined;
      if (!socket || !peer) return undefined;
      peers.set(socket, peer);
      // A renegotiation that fails to verify sets the error, and leaves `authorized` as it was.
      if (!socket.authorized || socket.authorizationError) return UNTRUSTED;

      const { certificate, user } = peer;
      if (!verify) return { user: user as User, name: user.name };
      return toVerdict(verify(certificate, request), UNTRUSTED, { name: user.name });
    },
    openapi: {
      security: [{ clientCertificate: { type: 'mutualTLS' } }],
      responses: { 401: { codes: [UNTRUSTED.code] } },
    },
  };
}

function readPeer(socket: TLSSocket): Peer | undefined {
  // This gives {} when there is no certificate, and null once the socket has closed.
  const { raw, subject, fingerprint256: fingerprint } = socket.getPeerCertificate() ?? {};
  if (!raw) return undefined;
  const name = typeof subject?.CN === 'string' ? subject.CN : fingerprint;
  return { certificate: new X509Certificate(raw), user: Object.freeze({ name, fingerprint }) };
}
