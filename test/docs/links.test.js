import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project.js';
import { pages, read, withoutFences } from './manual.js';

/** As GitHub makes them. */
const anchorsOf = (text) =>
  [...withoutFences(text).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf({ page, text }) {
  const prose = withoutFences(text).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    file: file ? path.posix.join(path.posix.dirname(page), file) : page,
    anchor,
  }));
}

const resolves = ({ file, anchor }) =>
  fs.existsSync(path.join(root, file)) && (anchor === undefined || anchorsOf(read(file)).includes(anchor));

test.each(pages)('every relative link in $page resolves', (page) => {
  expect(linksOf(page).filter((link) => !resolves(link))).toEqual([]);
});

test('the README links to every page', () => {
  const [readme, ...others] = pages;
  const linked = linksOf(readme).map(({ file }) => file);
  expect(others.map(({ page }) => page).filter((page) => !linked.includes(page))).toEqual([]);
});
