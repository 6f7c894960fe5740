// All that a page may hold. There is no element whose content a browser reads as anything but markup,
// so HTML and XHTML parsers see the same attributes and text.

/** By name, what the value must be like. */
export type Allowed = ReadonlyMap<string, RegExp>;

const ANY = /(?:)/;
const COUNT = /^[1-9]\d{0,2}$/;
const INTEGER = /^-?\d{1,9}$/;
const PIXELS = /^\d{1,5}$/;

const words = (list: string): string[] => list.trim().split(/\s+/);
const allow = (rules: Record<string, RegExp>): Allowed => new Map(Object.entries(rules));

export const HTML_ELEMENTS: ReadonlySet<string> = new Set(
  words(`a abbr address article aside b bdi blockquote br caption cite code col colgroup dd del details dfn div dl dt em
    figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd li mark ol p pre q rp rt ruby s samp section small
    span strong sub summary sup table tbody td tfoot th thead tr u ul var wbr`),
);

export const EMPTY_ELEMENTS: ReadonlySet<string> = new Set(words('br col hr img wbr'));

/** These are removed with their content. Any other element that is not allowed leaves its content. */
export const UNSHOWN_ELEMENTS: ReadonlySet<string> = new Set(words('head script style template annotation-xml'));

export const COMMON_ATTRIBUTES: Allowed = allow({
  id: /^\S+$/,
  // The reader's own classes would let a chapter pass for the page around it.
  class: /^(?!.*\bcw-)/s,
  title: ANY,
  lang: /^[a-z]{2,8}(-[a-z\d]{1,8})*$/i,
  dir: /^(ltr|rtl)$/,
});

const CELL = { colspan: COUNT, rowspan: COUNT };

export const OWN_ATTRIBUTES: ReadonlyMap<string, Allowed> = new Map([
  ['a', allow({ role: /^doc-(noteref|backlink|biblioref|glossref)$/ })],
  ['section', allow({ role: /^doc-(abstract|bibliography|endnotes|glossary)$/ })],
  ['img', allow({ width: PIXELS, height: PIXELS })],
  ['ol', allow({ start: INTEGER, type: /^[1aAiI]$/ })],
  ['li', allow({ value: INTEGER })],
  ['col', allow({ span: COUNT })],
  ['colgroup', allow({ span: COUNT })],
  ['td', allow(CELL)],
  ['th', allow({ ...CELL, scope: /^(row|col)(group)?$/ })],
]);

export const MATH_ELEMENTS: ReadonlySet<string> = new Set(
  words(`math annotation maligngroup malignmark menclose merror mfenced mfrac mi mlabeledtr mmultiscripts mn mo mover mpadded
    mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none
    semantics`),
);

export const MATH_ATTRIBUTES: Allowed = new Map([
  ...[...COMMON_ATTRIBUTES].filter(([name]) => name === 'id' || name === 'class'),
  ...words(`accent accentunder align alttext bevelled close columnalign columnlines columnspacing columnspan denomalign depth
    display displaystyle encoding fence form frame height largeop linebreak linethickness lspace mathbackground mathcolor
    mathsize mathvariant maxsize minsize movablelimits notation numalign open rowalign rowlines rowspacing rowspan rspace
    scriptlevel separator separators stretchy symmetric voffset width`).map((name) => [name, ANY] as const),
]);

export const OUTSIDE_LINK = /^(https?|ftp|mailto|tel):$/;
export const EMBEDDED_IMAGE = /^data:image\/(png|jpeg|gif);base64,[\w+/=]+$/;
