import { serve } from '@plyware/node';
import { router } from '@plyware/router';
import { openDatabase } from './database.js';
import { list, place, read } from './routes/orders.js';
import { stock } from './routes/stock.js';
import { createStack } from './stack.js';

const database = await openDatabase(process.env.DATABASE_URL);
const stack = createStack(database.driver);
const app = stack(router((r) => r.add(place, list, read, stock)));

const { url } = await serve(app, {
  port: Number(process.env.PORT || 3000),
  signals: true, // On Ctrl-C, running requests finish first.
  onClose: database.close,
});

console.log(`Orders is at ${url}, on ${database.name}. Ctrl-C stops it.
Its OpenAPI document is at ${url}/openapi.json

# Place an order
curl -i -u ann:secret ${url}/orders -H 'content-type: application/json' -d '{"tea":2,"coffee":1}'

# There is not this much tea, so the coffee goes back on the shelf too
curl -u ann:secret ${url}/orders -H 'content-type: application/json' -d '{"coffee":1,"tea":500}'

# See the orders, the stock and the service's own figures
curl -u ann:secret ${url}/orders
curl -u ann:secret ${url}/stock
curl ${url}/.status
`);
