import { inject, json } from '@plyware/core';
import { realIp } from '@plyware/real-ip';
import test from 'ava';

const headers = { 'x-forwarded-for': '192.0.2.66, 203.0.113.7, 10.0.0.2' };
const ipsOf = async (trust, ip) =>
  (
    await inject(
      realIp({ trust })(({ context }) => json(context.ips)),
      { ip, headers },
    )
  ).json();

test('context.ips is the chain that trusted proxies gave, without what the client wrote', async (t) => {
  t.deepEqual(await ipsOf(['10.0.0.0/8'], '10.0.0.1'), ['203.0.113.7', '10.0.0.2']);
  t.deepEqual(await ipsOf(1, '10.0.0.1'), ['10.0.0.2']);
  t.deepEqual(await ipsOf(['10.0.0.0/8'], '198.51.100.1'), []);
});

test('a list split from an environment variable is accepted, and is checked like any other', async (t) => {
  t.deepEqual(await ipsOf('127.0.0.1, 10.0.0.0/8 ,\n'.split(','), '10.0.0.1'), ['203.0.113.7', '10.0.0.2']);
  t.throws(() => realIp({ trust: ['0.0.0.0/0 '] }), { message: /trust every address/ });
  t.throws(() => realIp({ trust: ''.split(',') }), { message: /has ""/ });
});
