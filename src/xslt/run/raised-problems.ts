import { CATCHWORD_NS } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { attributeOf, textOf, type XmlNode } from '../../xml/tree/tree.js';

/** The problems that the `cw:warning` and `cw:error` elements among these nodes raise on a drop. */
export function raisedProblems(nodes: readonly XmlNode[], file: string): Problem[] {
  return nodes.flatMap((node): Problem[] => {
    if (node.type !== 'element' || node.uri !== CATCHWORD_NS) return [];
    const severity = node.local;
    if (severity !== 'warning' && severity !== 'error') return [];
    const code = attributeOf(node, 'code')?.trim() || `stylesheet-${severity}`;
    const message = attributeOf(node, 'message') ?? textOf(node).replace(/\s+/g, ' ').trim();
    return [{ file, severity, code, message: message || 'the stylesheet gave no reason' }];
  });
}
