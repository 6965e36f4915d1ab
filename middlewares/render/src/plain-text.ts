import { escapeControls } from '@plyware/core/kit';

/** JSON data for people: a string as it is, and anything else as indented lines of `name: value` and `- item`. */
export function toPlainText(data: unknown): string {
  if (typeof data === 'string') return data;
  return entriesOf(data).length === 0 ? `${formatLeaf(data)}\n` : lines(data, '');
}

function lines(data: unknown, indent: string): string {
  return entriesOf(data)
    .map(([key, item]) => {
      const label = indent + (Array.isArray(data) ? '-' : `${escapeControls(key)}:`);
      return entriesOf(item).length === 0
        ? `${label} ${formatLeaf(item)}\n`
        : `${label}\n${lines(item, `${indent}  `)}`;
    })
    .join('');
}

function entriesOf(data: unknown): [string, unknown][] {
  return typeof data === 'object' && data !== null ? Object.entries(data) : [];
}

function formatLeaf(data: unknown): string {
  return typeof data === 'string' ? escapeControls(data) : JSON.stringify(data);
}
