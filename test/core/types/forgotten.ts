import { chainHandlers, type Handler, json, type Middleware } from '@plyware/core';
import { serve } from '@plyware/node';
import { router } from '@plyware/router';
import { prodStack } from '@plyware/stacks';

interface Shop {
  tx: { query(sql: string): string };
  user: { id: number };
}
declare const transaction: Middleware<Pick<Shop, 'tx'>>;
declare const admin: Middleware<object, Pick<Shop, 'user'>>;
declare const handler: Handler<Shop>;
const routes = router<Shop>((r) => r.get('/', handler));
const stack = chainHandlers(prodStack(), transaction);

serve(stack(routes)); // forgets user
serve(stack(handler)); // forgets user
export const app = stack(routes); // forgets user
serve(chainHandlers(stack, admin)(() => json(1))); // forgets user
