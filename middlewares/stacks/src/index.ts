export type { Stack, StackContext, StackOptions, StackSlots } from './assemble.js';
export { commonStack, devStack, prodStack } from './stacks.js';
