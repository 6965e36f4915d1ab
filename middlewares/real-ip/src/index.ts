export { type ForwardingHeader, type RealIpOptions, realIp } from './real-ip.js';
