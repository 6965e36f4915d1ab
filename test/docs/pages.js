import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projects, root } from '../../scripts/workspace.js';

/** The paths of the manual's pages, which are the same in the checkout and in the installed package. */
export const pages = ['.', 'docs', ...projects.map(({ folder }) => folder)].flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

export const read = (page, base = root) => readFileSync(join(base, page), 'utf8');

export const proseOf = (markdown) => markdown.replace(/```.*?```/gs, '');

/** A page's code blocks. Each `code` is padded, so that its line numbers are those of the page. */
export function blocksOf(page) {
  const markdown = read(page);
  return [...markdown.matchAll(/^ *```(ts|typescript|js|javascript)\n(.*?)^ *```/gms)].map((block) => {
    const padding = `${markdown.slice(0, block.index).replace(/[^\n]/g, '')}\n`;
    return { page, line: padding.length, isTyped: block[1].startsWith('t'), code: padding + block[2] };
  });
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(markdown) {
  return [...proseOf(markdown).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}
