import { CATCHWORD_NS } from '../../base/names.js';
import type { Listing } from '../read-context.js';
import { isInclude, XINCLUDE_NAMESPACE, XMLNS_NAMESPACE } from '../tree/namespaces.js';
import type { XmlElement } from '../tree/tree.js';
import { includeSites } from './include-sites.js';

/** Tells stylesheets, in the tree and not in the published text, what each listed `xi:include` points to. */
export function markListings(root: XmlElement, listings: ReadonlyMap<number, Listing>): void {
  for (const include of isInclude(root) ? [root] : includeSites(root).map((site) => site.include)) {
    const listing = listings.get(include.start);
    if (!listing) continue;
    const marks = listing.root === undefined ? { file: listing.path } : { file: listing.path, root: listing.root };
    include.uri = XINCLUDE_NAMESPACE;
    include.attributes = [
      ...include.attributes.filter(({ name }) => name !== 'xmlns:cw' && !name.startsWith('cw:')),
      { name: 'xmlns:cw', local: 'cw', uri: XMLNS_NAMESPACE, value: CATCHWORD_NS },
      ...Object.entries(marks).map(([local, value]) => ({
        name: `cw:${local}`,
        local,
        uri: CATCHWORD_NS,
        value,
      })),
    ];
  }
}
