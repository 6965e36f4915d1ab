import { serve } from '@plyware/node';
import { openDatabase } from './database.js';
import { routes } from './routes.js';
import { createStack } from './stack.js';

const database = await openDatabase(process.env.DATABASE_URL);
const stack = createStack(database.driver);

const { url } = await serve(stack(routes), {
  port: Number(process.env.PORT || 3000),
  signals: true, // On Ctrl-C, running requests finish first.
  onClose: database.close,
});

console.log(`Orders is at ${url}, on ${database.name}. Ctrl-C stops it.

# Place an order
curl -i -u ann:secret ${url}/orders -H 'content-type: application/json' -d '{"tea":2,"coffee":1}'

# There is not this much tea, so the coffee goes back on the shelf too
curl -u ann:secret ${url}/orders -H 'content-type: application/json' -d '{"coffee":1,"tea":500}'

# See the orders, the stock and the service's own figures
curl -u ann:secret ${url}/orders
curl -u ann:secret ${url}/stock
curl ${url}/.status
`);
