export { type ForwardingHeader, type RealIpContext, type RealIpOptions, realIp } from './real-ip.js';
