import { createRequire } from 'node:module';

/**
 * node:http. An `import` of it reads every export, and from Node 22 on its lazy WebSocket then loads undici, TLS and
 * HTTP/2. `require` does not, and is seen by tracing hooks too.
 */
export const http: typeof import('node:http') = createRequire(process.execPath)('node:http');
