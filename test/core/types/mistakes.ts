// Each line with a "says" comment must fail to compile, with that text in its message.
import { compress } from '@plyware/compress';
import { chainHandlers, type Handler, json, type Middleware } from '@plyware/core';
import { serve, toConnect } from '@plyware/node';
import express from 'express';

declare const log: Middleware;
declare const auth: Middleware<{ user: string }>;
declare const ok: Handler;
const stack = chainHandlers(log, auth);

serve((request) => json(request.context.tx)); // says: AddedByOuterLayers
serve(stack(({ context: { tx } }) => json(tx))); // says: AddedByOuterLayers
serve(stack); // says: write chainHandlers(a, b)(handler)
serve(log); // says: write chainHandlers(a, b)(handler)
chainHandlers(log, ok); // says: The handler goes last: chainHandlers(a, b)(handler)
chainHandlers(log, async () => json(1)); // says: The handler goes last: chainHandlers(a, b)(handler)
chainHandlers(log, compress); // says: Call a factory: compress()
chainHandlers(log, express.json()); // says: Wrap Express middleware: fromConnect(it)
chainHandlers((_request: unknown, _next: unknown) => json(1)); // says: A layer is (next) => (request) => response
express().use(stack); // says: PathParams

express().use(toConnect(stack));
[ok, ok].map(log);
