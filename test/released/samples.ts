/** A native chapter of the book `atlas`. */
export function chapter(name, sort, body = '<p>Text.</p>') {
  return `<document uri="/atlas/${name}.xml" sort="${sort}">
  <metadata><title>${name}</title><parent-uri>atlas</parent-uri><parent-title>Atlas</parent-title></metadata>
  <body>${body}</body>
</document>`;
}

export function stylesheet(body) {
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  exclude-result-prefixes="#all" expand-text="yes">${body}</xsl:stylesheet>`;
}
