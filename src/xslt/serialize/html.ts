export const XHTML_NS = 'http://www.w3.org/1999/xhtml';

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Elements with no end tag. */
export const VOID: ReadonlySet<string> = names(
  'area base basefont br col embed frame hr img input isindex keygen link meta param source track wbr',
);

/** Elements around which white space does not show. Any other is taken to be inline. */
export const BLOCKS: ReadonlySet<string> = names(
  `address article aside base blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset
  figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li link main menu meta
  nav noframes ol optgroup option p pre section style summary table tbody td tfoot th thead title tr ul`,
);

/** Elements inside which white space counts. */
export const VERBATIM: ReadonlySet<string> = names('pre script style textarea title xmp');

export const BOOLEAN_ATTRIBUTES: ReadonlySet<string> = names(
  `async autofocus autoplay checked compact controls declare default defer disabled formnovalidate hidden ismap loop
  multiple nohref noresize noshade novalidate nowrap open readonly required reversed selected`,
);

export const URI_ATTRIBUTES: ReadonlySet<string> = names(
  'action archive background cite classid codebase data formaction href longdesc poster profile src usemap',
);
