// A service that keeps its upload at the path in the query, and answers when it gets a line on stdin.
import { once } from 'node:events';
import { uploads } from '@plyware/body';
import { empty } from '@plyware/core';
import { serve } from '@plyware/node';

const handler = uploads({ dir: process.env.DIR })(async ({ context, query }) => {
  await context.files[0].keep(query.get('to'));
  console.log('kept');
  await once(process.stdin, 'data');
  return empty();
});
console.log(`${(await serve(handler, { port: 0 })).url}/`);
