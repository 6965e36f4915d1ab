import { chainHandlers, type Handler, inject, json } from '@plyware/core';
import { cookies, type Session, session } from '@plyware/session';

interface Visit {
  user: string;
}

const page: Handler<{ session: Session<Visit> }> = ({ context }) => {
  const user: string | undefined = context.session.get('user');
  // @ts-expect-error The value has the wrong type.
  context.session.set('user', 7);
  // @ts-expect-error There is no such key.
  context.session.get('usr');
  return json({ user });
};

await inject(chainHandlers(cookies(), session<Visit>())(page));
// @ts-expect-error Nothing provides the session.
await inject(cookies()(page));

chainHandlers(
  cookies(),
  session(),
)(({ context }) => json([context.session.get('any'), context.cookies.get('a')]));
