import { BlockList } from 'node:net';
import { compileRanges, isLoopback, networkOf } from '@plyware/address';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

const ranges = (...list) => compileRanges('demo', 'allow', list);
const ODD_FORMS = ['', '1', '2130706433', '127.1', '0177.0.0.1', '127.0.0.01', '0x7f.0.0.1', 'localhost'];
const DECORATED = ['127.0.0.1:80', '[::1]', ' 127.0.0.1', '127.0.0.1\n', '127.0.0.1%lo', '::1%', '::1%a b'];

test('a range holds its first and last address and not their neighbours', (t) => {
  const has = ranges('10.1.0.0/17', '2001:db8::/33');
  const inside = ['10.1.0.0', '10.1.127.255', '2001:db8::', '2001:DB8:7fff:ffff:ffff:ffff:ffff:ffff'];
  const outside = ['10.0.255.255', '10.1.128.0', '2001:db7:ffff::', '2001:db8:8000::'];
  t.deepEqual([...inside, ...outside].filter(has), inside);
});

test('a single address matches itself in any spelling', (t) => {
  const has = ranges('192.0.2.7', '2001:db8::1');
  const same = ['192.0.2.7', '::ffff:192.0.2.7', '::FFFF:c000:207', '2001:0db8:0:0:0:0:0:1'];
  t.deepEqual([...same, '192.0.2.8', '2001:db8::2'].filter(has), same);
});

test('an IPv4-mapped range is the IPv4 range', (t) => {
  const has = ranges('::ffff:10.0.0.0/104');
  t.deepEqual(['10.9.9.9', '::ffff:10.9.9.9', '11.0.0.0'].map(has), [true, true, false]);
});

test('the two families stay apart', (t) => {
  const addresses = ['192.0.2.1', '::ffff:192.0.2.1', '::192.0.2.1', '2001:db8::1'];
  t.deepEqual(addresses.map(ranges('0.0.0.0/0')), [true, true, false, false]);
  t.deepEqual(addresses.map(ranges('::/0')), [false, false, true, true]);
});

test('a zone counts only where the range names one', (t) => {
  const addresses = ['fe80::1%eth0', 'fe80::1%br-a_1.5', 'fe80::1'];
  t.deepEqual(addresses.map(ranges('fe80::/10')), [true, true, true]);
  t.deepEqual(addresses.map(ranges('fe80::%eth0/64')), [true, false, false]);
});

test('text that is no plain address is in no range and is not loopback', (t) => {
  const texts = [...ODD_FORMS, ...DECORATED, undefined];
  t.deepEqual(texts.filter(ranges('0.0.0.0/0', '::/0')), []);
  t.deepEqual(texts.filter(isLoopback), []);
});

test('loopback is 127.0.0.0/8 and ::1', (t) => {
  const loopback = ['127.0.0.1', '127.255.0.9', '::1', '0:0:0:0:0:0:0:1', '::ffff:127.0.0.1', '::1%lo'];
  t.deepEqual([...loopback, '128.0.0.1', '0.0.0.0', '::', '::2', '::127.0.0.1'].filter(isLoopback), loopback);
});

test('a bad range throws at set-up, naming the option and the value', (t) => {
  for (const bad of [...ODD_FORMS, ...DECORATED, '10/8', '10.0.0.0/8/8', 7, undefined]) {
    t.throws(() => ranges('::1', bad), { message: /^@plyware\/demo: option "allow" has .*CIDR range/ });
  }
  for (const bad of ['10.0.0.0/33', '10.0.0.0/', '10.0.0.0/08', '10.0.0.0/-1', '::/129', '::ffff:0:0/95']) {
    t.throws(() => ranges(bad), { message: /prefix length must be a whole number from \d+ to \d+/ });
  }
  t.throws(() => ranges('10.1.2.3/8'), { message: /Write "10.0.0.0\/8" for the range, or "10.1.2.3"/ });
  t.throws(() => ranges('2001:db8::1/32'), { message: /Write "2001:db8::\/32"/ });
  t.throws(() => compileRanges('demo', 'allow', '::1'), { message: /must be a list/ });
});

test('IPv4 ranges agree with net.BlockList', async (t) => {
  const dotted = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join('.');
  const property = fc.property(fc.integer(), fc.nat(32), fc.nat(31), (number, bits, flipped) => {
    const network = dotted(bits === 0 ? 0 : number & (-1 << (32 - bits)));
    const address = dotted(number ^ (1 << flipped));
    const list = new BlockList();
    list.addSubnet(network, bits);
    return ranges(`${network}/${bits}`)(address) === list.check(address);
  });
  await holds(t, property);
});

test('every IPv6 address matches the form that URL gives it', async (t) => {
  const canonical = (ip) => new URL(`http://[${ip}]`).hostname.slice(1, -1);
  await holds(
    t,
    fc.property(fc.ipV6(), (ip) => ranges(canonical(ip))(ip)),
    2000,
  );
});

test('no text makes a matcher throw or stall', async (t) => {
  const has = ranges('10.0.0.0/8', 'fe80::/10');
  const pieces = fc.constantFrom(':', '::', '.', '%', '0', '1', 'ffff', '1:', '1.2.3.4', '256', 'x');
  const property = fc.property(fc.string({ unit: pieces }), (text) => typeof has(text) === 'boolean');
  await holds(t, property, 5000);
  t.deepEqual(['1:', '1.', 'f', '%'].map((piece) => piece.repeat(1_000_000)).filter(has), []);
});

test('a client is its IPv4 address, however it is carried, or else its IPv6 prefix', (t) => {
  const carried = ['::ffff:192.0.2.1', '64:ff9b::c000:201', '2002:c000:201::9', '2001:0:1:2:3:4:3fff:fdfe'];
  for (const ip of ['192.0.2.1', ...carried])
    t.deepEqual(networkOf(ip, 56), { family: 4, bytes: [192, 0, 2, 1] }, ip);
  t.deepEqual(networkOf('2001:db8:abff::1', 44), { family: 6, bytes: [0x20, 1, 0x0d, 0xb8, 0xab, 0xf0] });
  for (const ip of [...ODD_FORMS, ...DECORATED]) t.is(networkOf(ip, 56), undefined, ip);
});
