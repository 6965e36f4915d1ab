import { type AccessLogOptions, accessLog } from '@plyware/access-log';
import { type BodyLimitOptions, bodyLimit } from '@plyware/body';
import { type CompressOptions, compress } from '@plyware/compress';
import { type AnyMiddleware, chainHandlers, type Handler, type Middleware } from '@plyware/core';
import { checkOptions, is, type LayerName, movable, type Rule, withAdvice } from '@plyware/core/kit';
import { type RecoverOptions, recover } from '@plyware/errors';
import { type SecurityHeadersContext, type SecurityHeadersOptions, securityHeaders } from '@plyware/headers';
import { type PrettyJsonOptions, prettyJson } from '@plyware/render';
import { type RequestIdContext, type RequestIdOptions, requestId } from '@plyware/request-id';
import { type TimeoutOptions, timeout } from '@plyware/timeout';

export type WithId = RequestIdOptions | true;
export type IdSetting = WithId | false;
export type HeadersSetting = SecurityHeadersOptions | boolean;

/** A layer that needs nothing from the context, or `false` for none. */
type Slot = ((next: Handler) => Handler) | false;

/** Places in the stack for layers that you make. Each is empty by default. */
export interface StackSlots {
  /** After `accessLog`. */
  health?: Slot;
  /** After `health`. */
  status?: Slot;
  /** After `securityHeaders`, so that a page can read every refusal. */
  cors?: Slot;
  /** After `recover`. */
  maintenance?: Slot;
  /** After `maintenance`. */
  loadShed?: Slot;
  /** After `loadShed`. A limit for each user goes after your `auth` instead. */
  rateLimit?: Slot;
  /** Just before `timeout`, so that it counts timeouts. */
  circuitBreaker?: Slot;
}

/** For each of the stack's own layers: its options, which are laid over the stack's own; `true` to add it; or `false` to remove it. */
export interface StackOptions<Id = IdSetting, Headers = HeadersSetting> extends StackSlots {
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

type OwnLayer = Exclude<keyof StackOptions, keyof StackSlots>;
type OptionsOf<Name extends OwnLayer> = Exclude<StackOptions[Name], boolean | undefined>;

export interface Preset {
  /** Those that it has unless they are removed. */
  readonly layers: readonly OwnLayer[];
  readonly defaults: { readonly [Name in OwnLayer]?: OptionsOf<Name> };
}

const SETTING = is.anyOf(
  is.rule("the layer's options", (value) => is.object.accepts(value) && !Array.isArray(value)),
  is.boolean,
);

const SLOTS = ['health', 'status', 'cors', 'maintenance', 'loadShed', 'rateLimit', 'circuitBreaker'] as const;
const SLOT_RULES = Object.fromEntries(
  SLOTS.map((slot) => [
    slot,
    is.anyOf({ ...is.function, expects: `a layer, as made by ${slot}(...)` }, is.oneOf(false)),
  ]),
) as Record<keyof StackSlots, Rule>;

/** What `recover` and `prettyJson` may pass to make way for a later layer: those with no refusals for them to format. */
const RECOVER_PASSES: readonly LayerName[] = [
  'accessLog',
  'cacheForever',
  'compress',
  'cookies',
  'cors',
  'envelope',
  'etag',
  'health',
  'jsonp',
  'negotiate',
  'omitEmpty',
  'prettyJson',
  'realIp',
  'recorder',
  'requestId',
  'robotsTxt',
  'securityHeaders',
  'setHeaders',
  'status',
  'timer',
  'tracing',
  'views',
  'withValue',
];

/** What the other layers may pass: none that reads the body, or waits for a user lookup, a session or a transaction. */
const PASSES: readonly LayerName[] = [
  ...RECOVER_PASSES,
  'bodyLimit',
  'canonicalHost',
  'circuitBreaker',
  'cleanPath',
  'csrf',
  'decompress',
  'loadShed',
  'maintenance',
  'rateLimit',
  'recover',
  'redirectToHttps',
  'requireContentType',
  'serveStatic',
  'timeout',
  'trailingSlash',
];

export function assemble<Adds>(stackName: string, preset: Preset, options: StackOptions): Stack<Adds> {
  checkOptions(`stacks ${stackName}()`, options, {
    ...SLOT_RULES,
    requestId: SETTING,
    accessLog: SETTING,
    securityHeaders: SETTING,
    compress: SETTING,
    prettyJson: SETTING,
    recover: SETTING,
    timeout: SETTING,
    bodyLimit: SETTING,
  });

  function layer<Name extends OwnLayer, Layer>(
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

  const advice = Object.fromEntries([
    ...SLOTS.map((slot) => [slot, `Use the stack's slot: ${stackName}({ ${slot}: ${slot}(...) }).`]),
    ['compress', `Use the stack's own: ${stackName}({ compress: true }).`],
  ]);
  const fixed = (one: AnyMiddleware | false | undefined) => one && withAdvice(one, advice);
  // These make way for a layer after the stack that belongs outside them, as `cors` does for the last two.
  const yielding = (one: AnyMiddleware | undefined, passes = PASSES) =>
    one && movable(withAdvice(one, advice), passes);

  const log = layer('accessLog', accessLog);
  const layers = [
    layer('requestId', requestId),
    log,
    fixed(options.health),
    fixed(options.status),
    layer('securityHeaders', securityHeaders),
    fixed(options.cors),
    layer('compress', compress),
    yielding(layer('prettyJson', prettyJson), RECOVER_PASSES),
    yielding(layer('recover', recover), RECOVER_PASSES),
    fixed(options.maintenance),
    fixed(options.loadShed),
    fixed(options.rateLimit),
    fixed(options.circuitBreaker),
    yielding(layer('timeout', (given) => timeout(given as TimeoutOptions))),
    yielding(layer('bodyLimit', bodyLimit)),
  ];
  const stack = chainHandlers(...(layers.filter(Boolean) as AnyMiddleware[]));
  return Object.assign(stack, { flush: () => log?.flush() }) as Stack<Adds>;
}
