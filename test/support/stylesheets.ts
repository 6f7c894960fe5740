export function stylesheet(body, version = '3.0') {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${body}\n</xsl:stylesheet>`;
}

/** Makes a native chapter's entry, with this instruction inside its title. */
export function entryStylesheet(title, top = '') {
  return stylesheet(`${top}
<xsl:template match="/document">
  <xsl:result-document href="/{metadata/parent-uri}/source.xml">
    <document><toc><toc-entry uri="{@uri}" sort="{@sort}"><title>${title}</title></toc-entry></toc></document>
  </xsl:result-document>
</xsl:template>`);
}

/** Reads the parent and writes it again with one more entry, which tells how many it saw there. */
export const READ_MODIFY_WRITE = stylesheet(`
<xsl:template match="/document">
  <xsl:variable name="uri" select="concat('/', metadata/parent-uri, '/source.xml')"/>
  <xsl:variable name="parent" select="if (doc-available($uri)) then doc($uri)/document else ()"/>
  <xsl:copy-of select="."/>
  <xsl:result-document href="{$uri}">
    <document uri="{$uri}">
      <title><xsl:value-of select="($parent/title, metadata/parent-title)[1]"/></title>
      <toc>
        <xsl:copy-of select="$parent/toc/toc-entry"/>
        <toc-entry uri="{@uri}" sort="{@sort}" saw="{count($parent/toc/toc-entry)}">
          <xsl:copy-of select="metadata/title"/>
        </toc-entry>
      </toc>
    </document>
  </xsl:result-document>
</xsl:template>`);

export function xmlCatalog(entries) {
  return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
}
