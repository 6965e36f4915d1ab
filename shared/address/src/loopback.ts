import { parseAddress } from './parse.js';

/** Whether the address is in 127.0.0.0/8 or is ::1. Text that is no address, such as "" or "localhost", is not. */
export function isLoopback(ip: string): boolean {
  return parseAddress(ip)?.value.range() === 'loopback';
}
