// The markers and codes by which a rewritten stylesheet passes data to the host that runs it.

export const SUPPORT_NS = 'urn:catchword:support';
export const SUPPORT = 'catchword-support';

/** The name of the unnamed format, and the start of every format's namespace, once they are hidden from the engine. */
export const FORMAT_NS = 'urn:catchword:format:';
export const DEFAULT_FORMAT = 'Q{}catchword-default';

/** Separates a result's `href` from each `name=value` after it. A noncharacter, so that no text holds it. */
export const FIELD = '\uFDD1';

/** The serialization parameters whose values are lists of names. */
export const NAME_LISTS: ReadonlySet<string> = new Set([
  'cdata-section-elements',
  'suppress-indentation',
  'use-character-maps',
]);

/** The field with the namespaces, as JSON, by which computed names in the other fields are read. */
export const NAMESPACES_FIELD = 'xmlns';

/** The field with the base URI of a `parameter-document`, and the property with its character map, as JSON. */
export const BASE_FIELD = 'xml:base';
export const CHARACTER_MAP = 'character-map';

/** Empty instructions around text whose escaping is disabled. They have no string value, and survive a copy. */
export const RAW_START = 'catchword-raw';
export const RAW_END = 'catchword-escaped';

/** An empty instruction, this name plus an id, that marks where in its parent's output a redirect took place. */
export const REDIRECT_MARK = 'catchword-redirect-';

/** Local names of the error codes of messages that carry output. `begin` and `content` come as a pair. */
export type Signal = 'open' | 'close' | 'begin' | 'content';

/** The local name of the error code for a construct that Catchword lacks. */
export const UNSUPPORTED = 'unsupported';

/** Of the names by which a built-in runs on many sources in one call. There an `href` starts with the source's number. */
export const BATCH_NS = 'urn:catchword:batch';
export const BATCH_NUMBER_END = '!';

/** Where rewritten modules find each other. The folder that they are compiled in stands in for it. */
export const STAGED = 'file:///catchword-staged/';
