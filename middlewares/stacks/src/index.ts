export type { Stack, StackContext, StackOptions } from './assemble.js';
export { commonStack, devStack, prodStack } from './stacks.js';
