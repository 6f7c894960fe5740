// Mistakes that xsltproc tolerates, and that stylesheets written for it therefore have.
import { expandName, isDeclaration, isXsl, qualifiedNameOf, type Tag, XSL_NS, xsl } from '../rewrite/module-tree.js';
import type { RewriteScope } from '../rewrite/scope.js';
import { quote } from '../rewrite/xpath-calls.js';

const STANDARD = /^(version|use-when|expand-text|.*-prefixes|(xpath-)?default-.*|_.*)$/;

/** What any version of XSLT allows on those elements of XSLT 1.0 that have few attributes. */
const ALLOWED = new Map(
  Object.entries({
    'apply-imports': '',
    'apply-templates': 'select mode',
    attribute: 'name namespace select separator type validation',
    'call-template': 'name',
    choose: '',
    comment: 'select',
    copy: 'select copy-namespaces inherit-namespaces use-attribute-sets type validation',
    'copy-of': 'select copy-accumulators copy-namespaces type validation',
    element: 'name namespace inherit-namespaces use-attribute-sets type validation',
    'for-each': 'select',
    if: 'test',
    message: 'select terminate error-code',
    otherwise: '',
    param: 'name select as required tunnel static',
    template: 'match name priority mode as visibility',
    text: 'disable-output-escaping',
    'value-of': 'select separator disable-output-escaping',
    variable: 'name select as static visibility',
    when: 'test',
    'with-param': 'name select as tunnel',
  }).map(([element, names]) => [element, names.split(' ')]),
);

/** Whether an attribute is not allowed on its element, and is to be ignored. */
export function isStray(attribute: string, { uri, local }: Tag, scope: RewriteScope): boolean {
  if (!isLenient(scope)) return false;
  if (uri !== XSL_NS || attribute.includes(':') || isDeclaration(attribute) || STANDARD.test(attribute)) return false;
  return ALLOWED.get(local)?.includes(attribute) === false;
}

/** What stands for a call of a template that does not exist: an error, but only if it is reached. */
export function deadCall(tag: Tag, scope: RewriteScope): Tag | undefined {
  if (!isLenient(scope) || !isXsl(tag, 'call-template')) return undefined;
  const name = qualifiedNameOf(tag);
  if (scope.analysis.templates.has(expandName(name, tag))) return undefined;
  const code = "QName('http://www.w3.org/2005/xqt-errors', 'XTSE0650')";
  return xsl(tag, 'sequence', { select: `error(${code}, ${quote(`there is no template named ${name}`)})` });
}

function isLenient({ version, analysis }: RewriteScope): boolean {
  return version < 2 && analysis.dialect === 'libxslt';
}
