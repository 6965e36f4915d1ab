import { chainHandlers, checkOrder, empty, html, inject, problem, text } from '@plyware/core';
import { securityHeaders } from '@plyware/headers';
import { realIp } from '@plyware/real-ip';
import test from 'ava';

const POLICY =
  "default-src 'self'; base-uri 'self'; form-action 'self'; frame-ancestors 'self'; img-src 'self' data:; object-src 'none'";
const CSP = 'content-security-policy';
const HSTS = 'strict-transport-security';

async function headersOf(options, handler = () => empty(), url = 'https://shop.example/') {
  return Object.fromEntries((await inject(securityHeaders(options)(handler), { url })).headers);
}

test('the defaults', async (t) => {
  t.deepEqual(await headersOf(), {
    [CSP]: POLICY,
    [HSTS]: 'max-age=31536000',
    'x-frame-options': 'SAMEORIGIN',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'strict-origin-when-cross-origin',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'permissions-policy': 'camera=(), geolocation=(), microphone=()',
  });
});

test('each header can be changed, and turned off', async (t) => {
  for (const [option, value, name, expected] of [
    [
      'contentSecurityPolicy',
      { 'upgrade-insecure-requests': true },
      CSP,
      `${POLICY}; upgrade-insecure-requests`,
    ],
    [
      'contentSecurityPolicyReportOnly',
      { 'report-uri': ['/csp'] },
      `${CSP}-report-only`,
      `${POLICY}; report-uri /csp`,
    ],
    [
      'strictTransportSecurity',
      { includeSubDomains: true, preload: true },
      HSTS,
      'max-age=31536000; includeSubDomains; preload',
    ],
    ['strictTransportSecurity', { maxAgeMs: 0 }, HSTS, 'max-age=0'],
    ['frameOptions', 'DENY', 'x-frame-options'],
    ['contentTypeOptions', 'nosniff', 'x-content-type-options'],
    ['referrerPolicy', 'no-referrer', 'referrer-policy'],
    ['crossOriginOpenerPolicy', 'unsafe-none', 'cross-origin-opener-policy'],
    ['crossOriginResourcePolicy', 'same-site', 'cross-origin-resource-policy'],
    ['crossOriginEmbedderPolicy', 'require-corp', 'cross-origin-embedder-policy'],
    [
      'permissionsPolicy',
      {
        camera: ['self', 'https://meet.example'],
        geolocation: false,
        microphone: undefined,
        fullscreen: ['*'],
      },
      'permissions-policy',
      'camera=(self "https://meet.example"), microphone=(), fullscreen=*',
    ],
  ]) {
    t.is((await headersOf({ [option]: value }))[name], expected ?? value);
    t.is((await headersOf({ [option]: false }))[name], undefined);
  }
});

test('a directive replaces or removes its default, and frame-ancestors follows frameOptions', async (t) => {
  const contentSecurityPolicy = { 'img-src': ['*'], 'base-uri': false, 'object-src': undefined };
  t.is(
    (await headersOf({ contentSecurityPolicy, frameOptions: 'DENY' }))[CSP],
    "default-src 'self'; form-action 'self'; frame-ancestors 'none'; img-src *; object-src 'none'",
  );
  t.notRegex((await headersOf({ frameOptions: false }))[CSP], /frame-ancestors/);
});

test('HSTS is sent only over HTTPS, which a trusted proxy may vouch for', async (t) => {
  const options = { headers: { 'x-forwarded-proto': 'https' } };
  t.false(
    (
      await inject(
        securityHeaders()(() => empty()),
        options,
      )
    ).headers.has(HSTS),
  );
  t.true(
    (
      await inject(
        chainHandlers(realIp({ trust: 1 }), securityHeaders())(() => empty()),
        options,
      )
    ).headers.has(HSTS),
  );
  t.is(checkOrder(securityHeaders(), realIp({ trust: 1 })).length, 1);
});

test("errors get the headers too, and a response's own header wins", async (t) => {
  t.is((await headersOf({}, () => problem(404)))[CSP], POLICY);
  for (const nonce of [false, true]) {
    const headers = await headersOf({ nonce }, () => html('', { headers: { [CSP]: 'sandbox' } }));
    t.like(headers, { [CSP]: 'sandbox', 'x-frame-options': 'SAMEORIGIN' });
  }
});

test('each request has its own nonce, in the context and in both policies', async (t) => {
  const layer = securityHeaders({ nonce: true, contentSecurityPolicyReportOnly: {} });
  const handler = layer(({ context }) => text(context.cspNonce));
  const response = await inject(handler);
  const nonce = await response.text();
  const expected = `${POLICY}; script-src 'self' 'nonce-${nonce}'; style-src 'self' 'nonce-${nonce}'`;
  t.is(Buffer.from(nonce, 'base64').length, 18);
  t.deepEqual([response.headers.get(CSP), response.headers.get(`${CSP}-report-only`)], [expected, expected]);
  t.not(await (await inject(handler)).text(), nonce);
});

test('a nonce goes only in the named directives, where it takes the place of none', async (t) => {
  const contentSecurityPolicy = {
    'default-src': ["'none'"],
    'script-src-elem': ['https:'],
    'style-src': ['*'],
  };
  t.regex(
    (await headersOf({ nonce: ['script-src'], contentSecurityPolicy }))[CSP],
    /script-src-elem https: 'nonce-\S+'; style-src \*; script-src 'nonce-\S+'$/,
  );
});

test('a 304 does not replace the nonce of the stored page', async (t) => {
  const headers = await headersOf({ nonce: true }, () => empty({ status: 304 }));
  t.deepEqual([headers[CSP], headers['x-frame-options']], [undefined, 'SAMEORIGIN']);
});

test('a policy that a browser would misread is refused', (t) => {
  for (const [options, message] of [
    [{ contentSecurityPolicy: { 'script-src': ['self'] } }, /Write "'self'"/],
    [{ contentSecurityPolicy: { scriptSrc: ["'self'"] } }, /Did you mean "script-src"/],
    [{ contentSecurityPolicy: { 'img-src': ['a; script-src *'] } }, /no space, comma or semicolon/],
    [{ contentSecurityPolicy: { 'img-src': true } }, /"img-src" is true/],
    [{ contentSecurityPolicy: "default-src 'self'" }, /must be directives/],
    [{ contentSecurityPolicy: false, nonce: true }, /"nonce" is true/],
    [{ strictTransportSecurity: { preload: true } }, /needs includeSubDomains/],
    [{ strictTransportSecurity: { maxAge: 60 } }, /Did you mean "maxAgeMs"/],
    [{ permissionsPolicy: { displayCapture: [] } }, /"display-capture"/],
    [{ permissionsPolicy: { camera: ["'self'"] } }, /permissionsPolicy\.camera/],
    [{ frameOptions: 'ALLOW-FROM a' }, /"DENY"/],
  ]) {
    t.throws(() => securityHeaders(options), { message });
  }
});
