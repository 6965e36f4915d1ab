import { defineMiddleware, type Middleware, text } from '@plyware/core';
import { checkOptions, is, isRead, type KnownLayer } from '@plyware/core/kit';
import { setEarlier } from './response/earlier.js';

export interface RobotsRules {
  /** Paths to keep out of, such as "/admin/", or "/" for all. Default: none. */
  disallow?: readonly string[];
  /** Exceptions to `disallow`. Default: none. */
  allow?: readonly string[];
}

export interface RobotsTxtOptions extends RobotsRules {
  /** Rules for crawlers by their names. Such a crawler follows only its own. Default: none. */
  agents?: Readonly<Record<string, RobotsRules>>;
  /** Whole URLs of sitemaps. Default: none. */
  sitemaps?: readonly string[];
}

const SUBJECT = 'static robotsTxt()';
const PATTERNS = is.listOf(
  is.matching(/^[/*][^\s#]*$/, 'a path that starts with "/" or "*", with no space or "#"'),
);
const RULES = { disallow: PATTERNS, allow: PATTERNS };
const AGENTS = is.rule(
  "rules by crawlers' names, such as { ExampleBot: { disallow: ['/'] } }",
  (value) =>
    is.object.accepts(value) && Object.keys(value as object).every((name) => /^[a-z][\w.-]*$/i.test(name)),
);

/**
 * Answers /robots.txt (RFC 9309). With no options it allows everything.
 * @example robotsTxt({ disallow: ['/admin/'] })
 */
export function robotsTxt(options: RobotsTxtOptions = {}): Middleware {
  checkOptions(SUBJECT, options, {
    ...RULES,
    agents: AGENTS,
    sitemaps: is.listOf(is.matching(/^https?:\/\/[^\s#]+$/, 'a whole URL')),
  });
  const { agents = {}, sitemaps = [], ...everyone } = options;
  const sections = [
    ...Object.entries({ '*': everyone, ...agents }).map(([agent, rules]) => groupFor(agent, rules)),
    sitemaps.map((url) => `Sitemap: ${url}\n`).join(''),
  ];
  const response = text(sections.filter(Boolean).join('\n'), {
    headers: { 'cache-control': 'max-age=3600' },
  });

  return defineMiddleware(
    { name: 'robotsTxt' } satisfies KnownLayer,
    (next) =>
      function robotsTxt(request) {
        if (request.path !== '/robots.txt' || !isRead(request)) return next(request);
        return response.with({ headers: { 'cache-control': setEarlier(request).headers['cache-control'] } });
      },
  );
}

function groupFor(agent: string, rules: RobotsRules): string {
  checkOptions(`${SUBJECT} agents.${agent}`, rules, RULES);
  const { allow = [], disallow = [] } = rules;
  // Exceptions go first for the older crawlers that stop at the first match.
  const lines = [...allow.map((path) => `Allow: ${path}`), ...disallow.map((path) => `Disallow: ${path}`)];
  // A group with no rule would run into the next one and take on its rules.
  return `User-agent: ${agent}\n${lines.join('\n') || 'Disallow:'}\n`;
}
