// Prints the milliseconds that one side's imports take.
const PACKAGES = {
  plyware: 'core node router access-log status timer cors compress circuit-breaker timeout auth'
    .split(' ')
    .map((name) => `@plyware/${name}`),
  fastify: ['fastify', '@fastify/cors', '@fastify/compress', '@fastify/basic-auth'],
};

const start = performance.now();
await Promise.all(PACKAGES[process.argv[2]].map((name) => import(name)));
console.log(performance.now() - start);
