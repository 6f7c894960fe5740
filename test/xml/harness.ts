import { ProblemError } from '../../src/base/problem.js';
import { readXml } from '../../src/xml/read-xml.js';
import { selectNodes } from '../../src/xslt/select-nodes.js';

export const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

/** Reads `content` as book/main.xml, beside `files`, which are named from the top of the inbox. */
export function read(content, files = {}, options = {}) {
  const open = (path) => {
    if (/^(\.\.)?\//.test(path)) throw new ProblemError('outside-inbox', `${path} is outside the inbox`, { file: '' });
    return Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined;
  };
  return readXml(Buffer.from(content), { file: 'book/main.xml', xinclude: true, open, selectNodes, ...options });
}

/** The result of `act`, or the problem that it throws. Any other error is a crash. */
export function attempt(act) {
  try {
    return { result: act() };
  } catch (error) {
    if (error instanceof ProblemError) return { problem: error.problem };
    throw error;
  }
}

export function problemOf(content, files, options) {
  return attempt(() => read(content, files, options)).problem;
}

/** What a node means, without where and how it was written. */
export function meaningOf(node) {
  if (node.type !== 'element') return { type: node.type, target: node.target, value: node.value };
  const attributes = node.attributes
    .filter(({ name }) => !/^xmlns(:|$)/.test(name))
    .map(({ uri, local, value }) => [`{${uri}}${local}`, value]);
  return {
    name: `{${node.uri}}${node.local}`,
    attributes: Object.fromEntries(attributes),
    children: node.children.map(meaningOf),
  };
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index)).join('');
}
