import { basicAuth } from '@plyware/auth';
import type { Handler } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { upgrade, websocket } from '@plyware/websocket';

const signedIn = basicAuth({ realm: 'shop', users: { ada: 'pw' } });
const target = 'http://127.0.0.1:8080';

export const plain: Handler = proxy({ target });

export const inferred: Handler = signedIn(
  proxy({ target, headers: ({ context }) => ({ 'x-user': context.user.name }) }),
);

export const picked: Handler = signedIn(
  upgrade(
    { websocket: ({ context }) => websocket((socket) => socket.send(context.user.name)) },
    proxy({ target }),
  ),
);

const needy = proxy<{ user: string }>({ target, headers: ({ context }) => ({ 'x-user': context.user }) });
// @ts-expect-error: nothing provides the user
export const alone: Handler = needy;
