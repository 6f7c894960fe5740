import type { Dialect } from '../program.js';
import type { Format } from './format.js';

/** Where the standards leave a processor free, what it does. */
export interface Habits {
  /** The encoding that the XML declaration names where the stylesheet names none. */
  encoding: string | undefined;
  afterDeclaration(format: Format): string;
  ending(format: Format): string;
  indentAmount(method: Format['method']): number;
  reference(codePoint: number): string;
  /** Writes a character reference even where it means nothing, as in a comment, rather than fail. */
  refersAnywhere?: boolean;
}

const decimal = (codePoint: number): string => `&#${codePoint};`;

export const HABITS: Record<Dialect, Habits> = {
  standard: {
    encoding: 'UTF-8',
    afterDeclaration: ({ indent }) => (indent ? '\n' : ''),
    ending: ({ indent, method }) => (indent && method === 'xml' ? '\n' : ''),
    indentAmount: () => 3,
    reference: (codePoint) => `&#x${codePoint.toString(16)};`,
  },
  saxon6: {
    encoding: 'utf-8',
    afterDeclaration: ({ indent }) => (indent ? '\n' : ''),
    ending: () => '',
    indentAmount: () => 3,
    reference: decimal,
  },
  xalan: {
    encoding: 'UTF-8',
    afterDeclaration: ({ doctypeSystem }) => (doctypeSystem ? '\n' : ''),
    ending: ({ indent }) => (indent ? '\n' : ''),
    indentAmount: () => 0,
    refersAnywhere: true,
    reference: decimal,
  },
  libxslt: {
    encoding: undefined,
    afterDeclaration: () => '\n',
    ending: () => '\n',
    indentAmount: (method) => (method === 'html' ? 0 : 2),
    refersAnywhere: true,
    reference: decimal,
  },
};
