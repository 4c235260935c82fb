import fs from 'node:fs';
import path from 'node:path';
import { hasSyntax } from '../http/media-type.js';
import type { Content, Response, Route } from './contract.js';
import type { Report } from './diagnostics.js';
import { at, displayPath, type Place } from './place.js';
import { readDirectory } from './read-static.js';
import type { Reading } from './reading.js';
import { typesOf } from './schema.js';
import { didYouMean } from './suggest.js';

export interface Templates {
  /** An absolute path. */
  readonly directory: string;
  /** With its dot. */
  readonly extension: string;
}

export function readTemplates(written: Partial<Templates> = {}, place: Place, report: Report): Templates {
  const directory =
    written.directory === undefined
      ? path.join(path.dirname(place.source.file), 'views')
      : readDirectory(written.directory, at(place, 'directory'), report);
  return { directory, extension: written.extension ?? '.eta' };
}

/** A response that a template renders. */
export type Page = Response & { readonly template: string };

export function pagesOf({ responses }: Pick<Route, 'responses'>): Page[] {
  return responses.filter((response): response is Page => response.template !== undefined);
}

/** What the template writes: HTML if that is on offer, and else the first type but JSON. The others carry the model. */
export function renderedContent({ content }: Response): Content | undefined {
  return (
    content.find(({ type }) => type.subtype.includes('html')) ?? content.find(({ type }) => !hasSyntax(type, 'json'))
  );
}

function templateNames({ directory, extension }: Templates): string[] {
  const files = fs.existsSync(directory) ? fs.readdirSync(directory, { recursive: true, encoding: 'utf8' }) : [];
  return files
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length).replaceAll(path.sep, '/'));
}

export function checkPages(route: Route, { settings: { templates }, schemaReader, report }: Reading): void {
  for (const page of pagesOf(route)) {
    const place = at(page.place, 'template');
    const file = path.join(templates.directory, page.template + templates.extension);
    if (!fs.existsSync(file) || !file.startsWith(path.join(templates.directory, path.sep))) {
      const otherwise = `Name a file in ${displayPath(templates.directory)}, without its extension.`;
      const advice = didYouMean(page.template, templateNames(templates), otherwise);
      report('unknown-name', place, `There is no template ${displayPath(file)}.${advice}`);
    }
    const content = renderedContent(page);
    if (!content)
      report(
        'conflicting-keys',
        place,
        'This route produces no type that a template writes. Add text/html to produces.',
      );
    else if (!typesOf(content.schema, schemaReader.schemas).includes('object'))
      report('invalid-value', at(page.place, 'model'), 'A model is an object. Give this a name under fields.');
  }
}
