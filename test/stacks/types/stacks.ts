import { chainHandlers, type Middleware, text } from '@plyware/core';
import { securityHeaders } from '@plyware/headers';
import { serve } from '@plyware/node';
import { commonStack, devStack, prodStack, type StackOptions } from '@plyware/stacks';

declare const flag: boolean;
declare const options: StackOptions;
declare const auth: Middleware<{ user: string }, { requestId: string }>;

serve(prodStack()(({ context }) => text(context.requestId)));
serve((flag ? devStack() : prodStack({ compress: false }))(({ context }) => text(context.requestId)));
serve(chainHandlers(commonStack(), auth)(({ context }) => text(context.requestId + context.user)));

// Callbacks among the options have their parameters typed.
devStack({
  requestId: { generate: (request) => request.path },
  securityHeaders: { nonce: ['script-src'], contentSecurityPolicy: { 'img-src': ['*'] } },
  timeout: { ms: (request) => request.path.length },
})(({ context }) => text(context.requestId + context.cspNonce));

// @ts-expect-error: the layer is gone
prodStack({ requestId: false })(({ context }) => text(context.requestId));
// @ts-expect-error: so nothing meets the need of auth
serve(chainHandlers(prodStack({ requestId: false }), auth)(() => text('')));
// @ts-expect-error: the layer may be gone
prodStack({ requestId: flag })(({ context }) => text(context.requestId));
prodStack(options)(({ context }) => text(context.requestId ?? context.cspNonce ?? ''));

// @ts-expect-error: there is no nonce unless it is asked for
prodStack({ securityHeaders: { frameOptions: 'DENY' } })(({ context }) => text(context.cspNonce));
// @ts-expect-error: nor is there for certain if its layer may be gone
prodStack({ securityHeaders: flag && { nonce: true } })(({ context }) => text(context.cspNonce));

securityHeaders({ nonce: true })(({ context }) => text(context.cspNonce));
securityHeaders({ nonce: flag })(({ context }) => text(context.cspNonce ?? ''));
// @ts-expect-error: the same holds for the layer alone
securityHeaders()(({ context }) => text(context.cspNonce));

// @ts-expect-error: no such layer
prodStack({ log: false });
