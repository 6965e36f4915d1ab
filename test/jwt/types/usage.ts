import { auth, bearer } from '@plyware/auth';
import { json } from '@plyware/core';
import { jwt } from '@plyware/jwt';

const options = { key: '', algorithms: ['HS256'], issuer: 'login', audience: 'shop' } as const;

auth({ schemes: [bearer({ verify: jwt<{ roles: string[] }>(options) })] })(({ context: { user } }) => {
  const roles: string[] = user.roles;
  const subject: string | undefined = user.sub;
  return json({ roles, subject });
});

auth({ schemes: [bearer({ verify: jwt(options) })] })(({ context: { user } }) => {
  // @ts-expect-error A claim that was not declared is unknown.
  const roles: string[] = user.roles;
  return json({ roles, subject: user.sub?.length });
});

// @ts-expect-error "none" is no algorithm.
jwt({ ...options, algorithms: ['none'] });
