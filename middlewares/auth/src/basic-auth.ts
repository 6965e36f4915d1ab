import type { Middleware } from '@plyware/core';
import { auth } from './auth.js';
import { type BasicOptions, basicScheme } from './schemes/basic.js';

/** Basic authentication alone: short for `auth({ schemes: [basic(options)] })`. */
export function basicAuth<User = { readonly name: string }, Needs = object>(
  options: BasicOptions<User, Needs>,
): NoInfer<Middleware<{ user: User }, Needs>>;
export function basicAuth(options: BasicOptions<unknown>): Middleware<{ user: unknown }> {
  return auth({ schemes: [basicScheme('auth basicAuth()', options)] });
}
