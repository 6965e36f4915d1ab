import { BlockList, isIP } from 'node:net';

type HostTest = (hostname: string, port: string) => boolean;

/**
 * Tests a URL against entries as NO_PROXY has them: a name with its subdomains (a leading "." or "*." is ignored), an
 * address or a CIDR range, each perhaps with a port; or "*" for all.
 * @internal
 */
export function matchHosts(entries: readonly string[]): (url: URL) => boolean {
  const tests = entries.map((entry) => testFor(entry.trim().toLowerCase()));
  return (url) => {
    const hostname = unbracketed(url.hostname).replace(/\.$/, '');
    return tests.some((test) => test(hostname, String(portOf(url))));
  };
}

export function portOf({ port, protocol }: URL): number {
  return Number(port) || (protocol === 'https:' ? 443 : 80);
}

export function unbracketed(hostname: string): string {
  return hostname.startsWith('[') ? hostname.slice(1, -1) : hostname;
}

function testFor(entry: string): HostTest {
  if (entry === '*') return () => true;
  const [, host = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const isHost = addressTest(unbracketed(host)) ?? nameTest(host.replace(/^\*?\.|\.$/g, ''));
  return (hostname, port) => (onlyPort === undefined || onlyPort === port) && isHost(hostname);
}

function nameTest(name: string): (hostname: string) => boolean {
  return (hostname) => hostname === name || (hostname.endsWith(`.${name}`) && isIP(hostname) === 0);
}

function addressTest(range: string): ((hostname: string) => boolean) | undefined {
  const [address = '', bits] = range.split('/');
  const version = isIP(address);
  const [family, width] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  if (version === 0 || (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= width)))
    return undefined;
  const list = new BlockList();
  list.addSubnet(address, Number(bits ?? width), family);
  return (hostname) => isIP(hostname) === version && list.check(hostname, family);
}
