import { isDeclaration, type Tag, XSL_NS } from './module-tree.js';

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

/** xsltproc passes over an attribute that has no business on an element, so its stylesheets have some. */
export function isStray(attribute: string, { uri, local }: Tag): boolean {
  if (uri !== XSL_NS || attribute.includes(':') || isDeclaration(attribute) || STANDARD.test(attribute)) return false;
  return ALLOWED.get(local)?.includes(attribute) === false;
}
