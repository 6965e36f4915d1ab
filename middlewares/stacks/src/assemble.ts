import { type AccessLogOptions, accessLog } from '@plyware/access-log';
import { type BodyLimitOptions, bodyLimit } from '@plyware/body';
import { type CompressOptions, compress } from '@plyware/compress';
import { type AnyMiddleware, chainHandlers, type Middleware } from '@plyware/core';
import { checkOptions, is, movable } from '@plyware/core/kit';
import { type RecoverOptions, recover } from '@plyware/errors';
import { type SecurityHeadersContext, type SecurityHeadersOptions, securityHeaders } from '@plyware/headers';
import { type PrettyJsonOptions, prettyJson } from '@plyware/render';
import { type RequestIdContext, type RequestIdOptions, requestId } from '@plyware/request-id';
import { type TimeoutOptions, timeout } from '@plyware/timeout';

export type WithId = RequestIdOptions | true;
export type IdSetting = WithId | false;
export type HeadersSetting = SecurityHeadersOptions | boolean;

/** For each layer: its options, which are laid over the stack's own; `true` to add it; or `false` to remove it. */
export interface StackOptions<Id = IdSetting, Headers = HeadersSetting> {
  /** Default: in every stack. */
  requestId?: Id;
  /** Default: "dev" in `devStack`, "combined" in `prodStack`. */
  accessLog?: AccessLogOptions | boolean;
  /** Default: in every stack, without HSTS in `devStack`. */
  securityHeaders?: Headers;
  /** Default: in `prodStack`. */
  compress?: CompressOptions | boolean;
  /** Default: in `devStack`. */
  prettyJson?: PrettyJsonOptions | boolean;
  /** Default: in every stack, with stack traces for loopback in `devStack`. */
  recover?: RecoverOptions | boolean;
  /** Default: 30 seconds in `prodStack`. */
  timeout?: Partial<TimeoutOptions> | boolean;
  /** Default: 1 MiB in every stack. */
  bodyLimit?: BodyLimitOptions | boolean;
}

export interface Stack<Adds = object> extends Middleware<Adds> {
  /** Hands the log lines that are waiting to the log's stream. Call it before you end that stream. */
  flush(): void;
}

/** What a stack with these settings adds to the context. A layer that may have been removed adds optional values. */
export type StackContext<Id = true, Headers = true> = ([Id] extends [false]
  ? object
  : false extends Id
    ? Partial<RequestIdContext>
    : RequestIdContext) &
  SecurityHeadersContext<NonceOf<Headers>>;

type NonceOf<Headers> = Headers extends object
  ? 'nonce' extends keyof Headers
    ? Headers['nonce']
    : false
  : false;

type LayerName = keyof StackOptions;
type OptionsOf<Name extends LayerName> = Exclude<StackOptions[Name], boolean | undefined>;

export interface Preset {
  /** Those that it has unless they are removed. */
  readonly layers: readonly LayerName[];
  readonly defaults: { readonly [Name in LayerName]?: OptionsOf<Name> };
}

const SETTING = is.anyOf(
  is.rule("the layer's options", (value) => is.object.accepts(value) && !Array.isArray(value)),
  is.boolean,
);

export function assemble<Adds>(subject: string, preset: Preset, options: StackOptions): Stack<Adds> {
  checkOptions(subject, options, {
    requestId: SETTING,
    accessLog: SETTING,
    securityHeaders: SETTING,
    compress: SETTING,
    prettyJson: SETTING,
    recover: SETTING,
    timeout: SETTING,
    bodyLimit: SETTING,
  });

  function layer<Name extends LayerName, Layer>(
    name: Name,
    make: (options: OptionsOf<Name>) => Layer,
  ): Layer | undefined {
    const setting = options[name] ?? preset.layers.includes(name);
    if (setting === false) return undefined;
    const given = Object.fromEntries(Object.entries(setting).filter(([, value]) => value !== undefined));
    // A logger formats by itself, and would refuse the stack's format.
    const defaults = 'logger' in given ? {} : preset.defaults[name];
    return make({ ...defaults, ...given } as OptionsOf<Name>);
  }

  const log = layer('accessLog', accessLog);
  const layers: (AnyMiddleware | undefined)[] = [
    layer('requestId', requestId),
    log,
    layer('securityHeaders', securityHeaders),
    layer('compress', compress),
    // These make way for a layer after the stack that belongs outside them, as `cors` does for the last two.
    layer('prettyJson', (given) => movable(prettyJson(given))),
    layer('recover', (given) => movable(recover(given))),
    layer('timeout', (given) => movable(timeout(given as TimeoutOptions))),
    layer('bodyLimit', (given) => movable(bodyLimit(given))),
  ];
  const stack = chainHandlers(...layers.filter((one) => one !== undefined));
  return Object.assign(stack, { flush: () => log?.flush() }) as Stack<Adds>;
}
