import { fileURLToPath } from 'node:url';
import { accessLog } from '@plyware/access-log';
import { chainHandlers } from '@plyware/core';
import { csrf } from '@plyware/csrf';
import { noCache, securityHeaders } from '@plyware/headers';
import { type ViewsContext, views } from '@plyware/render';
import { type Session, session } from '@plyware/session';
import { serveStatic } from '@plyware/static';
import ejs from 'ejs';

interface Visit {
  user: string;
  note: string;
}

export interface SiteContext extends ViewsContext {
  session: Session<Visit>;
}

const TEMPLATES = fileURLToPath(new URL('../views/', import.meta.url));

export const stack = chainHandlers(
  accessLog({ format: 'dev' }),
  securityHeaders(),
  serveStatic({ root: new URL('../public', import.meta.url) }),
  // Without it, the Back button would show the account after a logout.
  noCache(),
  csrf(),
  // Only because this runs on plain HTTP. With HTTPS, leave the cookie as it is.
  session<Visit>({ cookie: { secure: false } }),
  views<Pick<SiteContext, 'session'>>({
    render: (name, data) => ejs.renderFile(`${TEMPLATES}${name}.ejs`, data, { cache: true }),
    locals: ({ context: { session } }) => ({ user: session.get('user'), messages: session.takeFlash() }),
  }),
);
