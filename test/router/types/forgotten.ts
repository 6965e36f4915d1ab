import { type Handler, type HttpRequest, json } from '@plyware/core';
import { needs, route, router } from '@plyware/router';

declare const typed: Handler<{ user: string }>;
const plain = ({ context }: HttpRequest<{ user: string }>) => json(context.user);
const open = route({ method: 'GET', path: '/' }, () => json(1));
const me = route({ method: 'GET', path: '/me', use: needs<{ user: string }>() }, typed);

route({ method: 'GET', path: '/' }, typed);
route({ method: 'GET', path: '/' }, plain);
router((r) => {
  r.get('/', typed);
  r.get('/', plain);
  r.on('PUT', '/', typed);
  r.mount('/', typed);
  r.add(open, me);
});
