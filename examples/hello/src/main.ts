import { accessLog } from '@plyware/access-log';
import { text } from '@plyware/core';
import { serve } from '@plyware/node';

const logged = accessLog({ format: 'dev' });
const hello = logged((request) => text(`Hello, ${request.query.get('name') ?? 'world'}!\n`));

const { url } = await serve(hello, { port: Number(process.env.PORT || 3000), signals: true });
console.log(`Try: curl '${url}/?name=Ada'`);
