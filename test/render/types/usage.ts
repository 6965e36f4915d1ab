import { chainHandlers, type Handler, type HttpRequest, type NeedsOf, withValue } from '@plyware/core';
import { views } from '@plyware/render';

const pages = views({
  render: (name) => name,
  locals: ({ context }: HttpRequest<{ user: string }>) => ({ user: context.user }),
});

export const needsUser: NeedsOf<typeof pages> extends { user: string } ? true : false = true;

export const handler: Handler = chainHandlers(
  withValue('user', 'ada'),
  pages,
)(({ context }) => context.view('home', { title: 'Home' }, { status: 200 }));
