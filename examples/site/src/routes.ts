import { body } from '@plyware/body';
import { defineMiddleware, type HttpResponse, redirect } from '@plyware/core';
import { router } from '@plyware/router';
import { z } from 'zod';
import type { SiteContext } from './stack.js';
import { isPasswordOf } from './users.js';

const loginForm = body({ schema: z.object({ name: z.string(), password: z.string() }) });
const noteForm = body({ schema: z.object({ note: z.string().max(200) }) });

/** After a 303 the browser sends a GET, so a reload never posts a form again. */
const goTo = (path: string): HttpResponse => redirect(path, { status: 303 });

const signedIn = defineMiddleware<object, SiteContext>({ name: 'signedIn' }, (next) => (request) => {
  const { session } = request.context;
  if (session.get('user')) return next(request);
  session.flash('Please sign in first.');
  return goTo('/login');
});

export const routes = router<SiteContext>((r) => {
  r.get('/login', ({ context }) => context.view('login', { name: '' }));

  r.post(
    '/login',
    loginForm(async ({ context: { body, session, view } }) => {
      if (!(await isPasswordOf(body.name, body.password))) {
        session.flash('The name or the password is wrong.', 'error');
        return view('login', { name: body.name }, { status: 403 });
      }
      // A new id, so that a cookie planted before the login is useless.
      session.regenerate();
      session.set('user', body.name);
      session.flash(`Welcome, ${body.name}.`, 'success');
      return goTo('/account');
    }),
  );

  r.post('/logout', ({ context: { session } }) => {
    session.destroy();
    session.flash('You are signed out.');
    return goTo('/login');
  });

  r.group('/account', signedIn, (r) => {
    r.get('/', ({ context: { session, view } }) => view('account', { note: session.get('note') ?? '' }));

    r.post(
      '/note',
      noteForm(({ context: { body, session } }) => {
        session.set('note', body.note);
        session.flash('Your note is saved.', 'success');
        return goTo('/account');
      }),
    );
  });
});
