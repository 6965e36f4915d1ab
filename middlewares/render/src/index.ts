export { type PrettyJsonOptions, prettyJson } from './pretty-json.js';
