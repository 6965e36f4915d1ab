import { MASK, type SecretNames } from './names.js';
import { redactText } from './text.js';

/** Masks the parts that have a secret name, and searches the others as text. */
export function redactMultipart(body: string, boundary: string, names: SecretNames): string {
  const delimiter = `--${boundary}`;
  return body
    .split(delimiter)
    .map((part) => redactPart(part, names))
    .join(delimiter);
}

function redactPart(part: string, names: SecretNames): string {
  const gap = /\r?\n\r?\n/.exec(part);
  if (!gap) return redactText(part, names);
  const head = part.slice(0, gap.index + gap[0].length);
  const [, quoted, bare] = /[; \t]name=(?:"([^"]*)"|([^;\s]*))/i.exec(head) ?? [];
  const isSecret = names.parameter(quoted ?? bare ?? '');
  return redactText(head, names) + (isSecret ? `${MASK}\r\n` : redactText(part.slice(head.length), names));
}
