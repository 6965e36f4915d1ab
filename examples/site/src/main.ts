import { serve } from '@plyware/node';
import { routes } from './routes.js';
import { stack } from './stack.js';

const { url } = await serve(stack(routes), { port: Number(process.env.PORT || 3000), signals: true });
console.log(`Open ${url} and sign in as "ann", with the password "secret". Ctrl-C stops it.`);
