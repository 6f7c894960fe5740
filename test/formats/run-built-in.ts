import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { foldingReadPlan, readPlan, recognizeFormat } from '../../src/formats/formats.js';
import { parseXml } from '../../src/xml/parse-xml.js';
import { peekXml } from '../../src/xml/peek-xml.js';
import { readXml } from '../../src/xml/read-xml.js';
import { replaceStandIns } from '../../src/xml/tree/stand-ins.js';
import { attributeOf, elementsOf } from '../../src/xml/tree/tree.js';
import { builtInStylesheet } from '../../src/xslt/built-ins.js';
import { runStylesheet } from '../../src/xslt/run-stylesheet.js';

/** One drop's built-in stylesheets, run in this process. Other files are looked for in `inbox`. */
export function builtInsFor(bytes, { file = 'book/one.xml', inbox = '/no-inbox', format = undefined } = {}) {
  const known = format ?? recognizeFormat(peekXml(bytes));
  const open = (path) => (existsSync(join(inbox, path)) ? readFileSync(join(inbox, path)) : undefined);
  const nothing = () => undefined;
  const run = (name, skips, folds = false) => {
    const plan = (peek) => ({
      ...(folds ? foldingReadPlan : readPlan)(known, peek),
      ...(!skips && { skip: undefined }),
    });
    const source = readXml(bytes, { file, plan, open, xinclude: true, tolerateUnknownEntities: true });
    const { principal, documents } = runStylesheet({
      stylesheet: builtInStylesheet(name),
      source,
      file,
      params: { file },
      files: { roots: { inbox, library: '/no-library' }, inbox: open, library: nothing, lookup: nothing },
      limits: DEFAULT_LIMITS,
      onMessage: nothing,
    });
    // As in the service, a parent document is read as it is.
    const bytesOf = ({ path, bytes }) =>
      !path || path.endsWith('/source.xml') ? bytes : replaceStandIns(source, bytes);
    return [principal, ...documents].map((result) => Buffer.from(bytesOf(result)).toString());
  };
  return {
    format: known,
    /** The principal result, then the result documents. */
    results: ({ skips = true, folds = false } = {}) => run(known.stylesheet, skips, folds),
    page: () => run(known.reader, false)[0],
  };
}

export function descendantsOf(element) {
  return [element, ...elementsOf(element).flatMap(descendantsOf)];
}

export function idsIn(page) {
  return descendantsOf(parseXml(page, { file: 'page' }).root).flatMap((element) => attributeOf(element, 'id') ?? []);
}

/** The fragments of the entries in a stylesheet's results. */
export function fragmentsIn(results) {
  return [...results.join('').matchAll(/<toc-entry uri="[^"#]*#([^"]*)"/g)].map(([, fragment]) => fragment);
}
