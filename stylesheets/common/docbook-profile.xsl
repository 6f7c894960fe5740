<?xml version="1.0" encoding="UTF-8"?>
<!-- DocBook profiling, with the parameters of the DocBook XSL stylesheets. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:param name="profile.arch" select="''"/>
  <xsl:param name="profile.audience" select="''"/>
  <xsl:param name="profile.condition" select="''"/>
  <xsl:param name="profile.conformance" select="''"/>
  <xsl:param name="profile.lang" select="''"/>
  <xsl:param name="profile.os" select="''"/>
  <xsl:param name="profile.outputformat" select="''"/>
  <xsl:param name="profile.revision" select="''"/>
  <xsl:param name="profile.revisionflag" select="''"/>
  <xsl:param name="profile.role" select="''"/>
  <xsl:param name="profile.security" select="''"/>
  <xsl:param name="profile.status" select="''"/>
  <xsl:param name="profile.userlevel" select="''"/>
  <xsl:param name="profile.vendor" select="''"/>
  <xsl:param name="profile.wordsize" select="''"/>
  <xsl:param name="profile.attribute" select="''"/>
  <xsl:param name="profile.value" select="''"/>
  <xsl:param name="profile.separator" select="';'"/>

  <!-- A filter for each attribute that has values, since an element must pass them all. -->
  <xsl:function name="_:profile" as="element()*">
    <cw:conditions cure="choose one with a parameter such as profile.os or profile.condition"/>
    <xsl:for-each select="(
      ['arch', $profile.arch], ['audience', $profile.audience], ['condition', $profile.condition],
      ['conformance', $profile.conformance], ['lang', $profile.lang], ['os', $profile.os],
      ['outputformat', $profile.outputformat], ['revision', $profile.revision],
      ['revisionflag', $profile.revisionflag], ['role', $profile.role], ['security', $profile.security],
      ['status', $profile.status], ['userlevel', $profile.userlevel], ['vendor', $profile.vendor],
      ['wordsize', $profile.wordsize], ['xml:lang', $profile.lang], [$profile.attribute, $profile.value])[normalize-space(?2) and string(?1)]">
      <xsl:variable name="attribute" select="string(?1)"/>
      <xsl:variable name="separator" select="(string($profile.separator)[.], ';')[1]"/>
      <cw:filter attributes="{$attribute}" separator="{$separator}">
        <cw:prop att="{$attribute}" action="exclude"/>
        <xsl:for-each select="tokenize(string(?2), $separator, 'q') ! normalize-space()[.]">
          <cw:prop att="{$attribute}" val="{.}" action="include"/>
        </xsl:for-each>
      </cw:filter>
    </xsl:for-each>
  </xsl:function>

  <!-- profile.attribute can name any attribute, so only those that DocBook gives another meaning are left out. -->
  <xsl:function name="_:condition-attributes">
    <xsl:param name="element"/>
    <xsl:sequence select="$element/@*[not(contains(' id base version label xreflabel xrefstyle linkend endterm href url
      class function otherfunction action moreinfo remap pubwork type fileref format schemaLocation resourceref renderas ',
      ' ' || local-name() || ' '))]"/>
  </xsl:function>
</xsl:stylesheet>
