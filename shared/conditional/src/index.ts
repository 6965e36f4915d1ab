export { contentTag } from './entity-tag.js';
export { answerConditionally, rangeApplies } from './preconditions.js';
