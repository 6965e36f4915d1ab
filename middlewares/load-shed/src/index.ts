export { type LoadShedOptions, loadShed, type ShedReason } from './load-shed.js';
