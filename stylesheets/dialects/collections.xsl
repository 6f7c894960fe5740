<?xml version="1.0" encoding="UTF-8"?>
<!-- The engine has no collections of its own. The host lists one when this URI is read; see xslt/run/collections.ts. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:cw="urn:catchword" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:err="http://www.w3.org/2005/xqt-errors"
    exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:listing" as="map(*)">
    <xsl:param name="uri" as="xs:string?"/>
    <xsl:param name="base"/>
    <xsl:sequence select="json-doc('catchword://collection/?uri=' || encode-for-uri($uri) || '&amp;base=' || encode-for-uri($base))"/>
  </xsl:function>

  <xsl:function name="catchword-support:uri-collection" as="xs:anyURI*">
    <xsl:param name="uri" as="xs:string?"/>
    <xsl:param name="base"/>
    <xsl:sequence select="catchword-support:listing($uri, $base)?members?* ! xs:anyURI(?uri)"/>
  </xsl:function>

  <xsl:function name="catchword-support:collection" as="item()*">
    <xsl:param name="uri" as="xs:string?"/>
    <xsl:param name="base"/>
    <xsl:variable name="listing" select="catchword-support:listing($uri, $base)"/>
    <xsl:for-each select="$listing?members?*">
      <xsl:choose>
        <xsl:when test="$listing?onError eq 'fail'">
          <xsl:sequence select="catchword-support:member(.)"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:try select="catchword-support:member(.)">
            <xsl:catch>
              <xsl:if test="$listing?onError ne 'ignore'">
                <xsl:message><cw:warning code="unread-member" message="{?name} is left out of a collection: {$err:description}"/></xsl:message>
              </xsl:if>
            </xsl:catch>
          </xsl:try>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- Asking for a document's id gives it its place in document order, which is then that of the listing. -->
  <xsl:function name="catchword-support:member" as="item()?">
    <xsl:param name="member" as="map(*)"/>
    <xsl:choose>
      <xsl:when test="$member?type eq 'json'"><xsl:sequence select="json-doc($member?uri)"/></xsl:when>
      <xsl:when test="$member?type eq 'xml' or $member?type eq 'unknown' and matches(unparsed-text($member?uri), '^\s*&lt;')">
        <xsl:sequence select="doc($member?uri)[generate-id()]"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="unparsed-text($member?uri)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
