import { serve } from '@plyware/node';
import { gateway } from './gateway.js';
import { catalog, stock } from './services.js';

const { PORT, PASSWORD, TIMEOUT_MS } = process.env;
const services = await Promise.all([serve(catalog(), { port: 0 }), serve(stock(), { port: 0 })]);

const handler = gateway({
  catalogUrl: services[0].url,
  stockUrl: services[1].url,
  password: PASSWORD || 'secret',
  timeoutMs: Number(TIMEOUT_MS || 1000),
});

const { url } = await serve(handler, {
  port: Number(PORT || 3000),
  signals: true,
  onClose: () => Promise.all(services.map((service) => service.close())),
});
console.log(`Try: curl -u ada:${PASSWORD ? '$PASSWORD' : 'secret'} '${url}/catalog/items'`);
