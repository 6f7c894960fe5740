import { unlessProblem } from '../../base/problem.js';
import { readXml } from '../../xml/read-xml.js';
import { elementsOf, type XmlAttribute, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { escapeText, startTag } from '../../xml/tree/write.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** Browsers give a meaning to these besides SVG's. Any other namespace is a drawing program's own data. */
const ACTIVE_NAMESPACE = /^http:\/\/www\.w3\.org\/(1999\/xhtml|1998\/Math\/MathML|1999\/XSL\/Transform)$/;
/** An animation can turn any attribute into a link. */
const ACTIVE_ELEMENT = /^(script|handler|listener|foreignObject|iframe|set|animate)$/i;
const OWN_REFERENCE = /^(#|data:image\/(png|jpeg|gif);)/;

/**
 * An SVG that is only a drawing, written anew from what was checked: without its DOCTYPE and instructions.
 * Undefined for one that has script or links, or is no SVG.
 */
export function passiveSvg(bytes: Buffer | undefined): string | undefined {
  const root = bytes && unlessProblem(() => readXml(bytes, { file: 'image.svg' }).root);
  return root?.uri === SVG_NAMESPACE && isPassive(root) ? `${write(root)}\n` : undefined;
}

function isPassive(element: XmlElement): boolean {
  if (ACTIVE_NAMESPACE.test(element.uri) || ACTIVE_ELEMENT.test(element.local)) return false;
  return !element.attributes.some(isActive) && elementsOf(element).every(isPassive);
}

function isActive({ name, local, value }: XmlAttribute): boolean {
  return /^on/i.test(name) || name === 'xml:base' || (local === 'href' && !OWN_REFERENCE.test(value));
}

function write(node: XmlNode): string {
  if (node.type !== 'element') return node.type === 'text' ? escapeText(node.value) : '';
  const attributes = node.attributes.map(({ name, value }) => [name, value] as const);
  return `${startTag(node.name, attributes)}${node.children.map(write).join('')}</${node.name}>`;
}
