import { apiKey, auth, basic, basicAuth, bearer, clientCertificate, network } from '@plyware/auth';
import { type AddsOf, chainHandlers, type HttpRequest, json, withValue } from '@plyware/core';
import { serve } from '@plyware/node';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the layer's user has exactly the type given. */
declare function userIs<User>(): <Layer>(
  layer: Layer,
  ...wrong: Same<AddsOf<Layer>['user' & keyof AddsOf<Layer>], User> extends true ? [] : [never]
) => void;

interface Person {
  id: number;
}
interface Service {
  scopes: string[];
}
declare function findPerson(name: string, password: string): Promise<Person | undefined>;
declare function findService(token: string): Service | null | false;

userIs<{ readonly name: string }>()(basicAuth({ users: { ada: process.env.PASSWORD } }));
userIs<Person>()(basicAuth({ verify: findPerson }));
userIs<Person>()(basicAuth({ verify: async (name, password) => name !== '' && findPerson(name, password) }));
userIs<Person | Service>()(
  auth({ schemes: [basic({ verify: findPerson }), bearer({ verify: findService })] }),
);
userIs<Service | undefined>()(auth({ schemes: [bearer({ verify: findService })], optional: true }));
userIs<Service | undefined>()(auth({ schemes: [bearer({ verify: findService })], optional: Date.now() > 0 }));
userIs<{ readonly ip: string }>()(auth({ schemes: [network({ allow: ['::1'] })] }));
userIs<string>()(auth({ schemes: [apiKey({ verify: (key, request) => key && request.path })] }));
userIs<string>()(
  auth({ schemes: [apiKey({ secretHeader: 's', verify: (key, secret) => secret.trim() && key })] }),
);
userIs<string>()(auth({ schemes: [clientCertificate({ verify: (certificate) => certificate.subject })] }));
// @ts-expect-error: the check itself can fail
userIs<Service>()(basicAuth({ verify: findPerson }));

// Inline in a chain, callbacks and the handler all see the user.
serve(
  chainHandlers(
    auth({
      schemes: [basic({ users: { a: 'b' } }), clientCertificate(), bearer({ verify: (name) => ({ name }) })],
      authorize: (user, request) => user.name === request.path,
      nameOf: (user) => user.name,
    }),
  )(({ context }) => json(context.user.name.length)),
);
serve(chainHandlers(basicAuth({ verify: findPerson }))(({ context }) => json(context.user.id.toFixed())));

const optional = auth({ schemes: [basic({ verify: findPerson })], optional: true });
// @ts-expect-error: there may be no user
optional(({ context }) => json(context.user.id));
// @ts-expect-error: users or verify, not both
basicAuth({ users: { a: 'b' }, verify: findPerson });
// @ts-expect-error: one of them is needed
basicAuth({ realm: 'shop' });

// What a callback needs from outer layers, the stack needs.
const needsDb = auth({
  schemes: [
    network({ allow: ['::1'] }),
    bearer({
      verify: (token, { context }: HttpRequest<{ db: Map<string, Person> }>) => context.db.get(token),
    }),
  ],
});
serve(chainHandlers(withValue('db', new Map<string, Person>()), needsDb)(() => json(1)));
// @ts-expect-error: nothing provides db
serve(needsDb(() => json(1)));
