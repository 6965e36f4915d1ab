export { created } from './created.js';
export { type EnvelopeOptions, envelope } from './envelope.js';
export type { CustomFormat } from './formats.js';
export { type JsonpOptions, jsonp } from './jsonp.js';
export { type NegotiateOptions, negotiate } from './negotiate.js';
export { type OmitEmptyOptions, omitEmpty } from './omit-empty.js';
export { type PrettyJsonOptions, prettyJson } from './pretty-json.js';
export { type ViewsContext, type ViewsOptions, views } from './views.js';
