<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles and names in DocBook. Version 4 has no namespace and version 5 has one, hence the wildcards. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="docbook-generated.xsl"/>
  <xsl:import href="docbook-targets.xsl"/>

  <xsl:template match="*:footnote | *:footnoteref | *:indexterm | *:remark | *:annotation | *:alt | *:co" mode="_:text"/>

  <!-- The HTML element for one that a title may hold, in its entry and on its page. -->
  <xsl:function name="_:inline-name">
    <xsl:param name="element"/>
    <xsl:variable name="name" select="' ' || local-name($element) || ' '"/>
    <xsl:sequence select="
      if (contains(' literal code command filename option function parameter varname classname methodname constant envar
        property type token symbol systemitem markup errorcode errorname structname structfield interfacename package
        exceptionname returnvalue database uri att tag sgmltag ', $name)) then 'code'
      else if ($name eq ' emphasis ') then (map {'bold': 'strong', 'strong': 'strong', 'underline': 'u',
        'strikethrough': 's'}(string($element/@role)), 'em')[1]
      else if (contains(' userinput keycap keysym ', $name)) then 'kbd'
      else if (contains(' computeroutput prompt ', $name)) then 'samp'
      else if (contains(' foreignphrase wordasword lineannotation glossterm ', $name)) then 'i'
      else map {'replaceable': 'var', 'citetitle': 'cite', 'subscript': 'sub', 'superscript': 'sup'}(local-name($element))"/>
  </xsl:function>

  <!-- info, or one of version 4's bookinfo, chapterinfo and so on. -->
  <xsl:function name="_:info" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/*[ends-with(local-name(), 'info') or self::artheader]
      [not(self::*:releaseinfo | self::*:screeninfo | self::*:msginfo | self::*:refmiscinfo | self::*:classsynopsisinfo
        | self::*:funcsynopsisinfo)]"/>
  </xsl:function>

  <!-- The elements that may give a division or a section its title, best first. -->
  <xsl:function name="_:titles" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="if ($element/self::*:refentry)
      then $element ! (*:refmeta/*:refentrytitle, *:refnamediv/*:refdescriptor, *:refnamediv/*:refname)
      else if ($element/*:title) then $element/*:title else _:info($element)/*:title"/>
  </xsl:function>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="own" select="_:plain(_:titles($division))"/>
    <xsl:sequence select="if ($own) then $own else _:default-title($division)"/>
  </xsl:function>

  <xsl:function name="_:default-title" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="name" select="local-name($division)"/>
    <xsl:sequence select="
      if ($name = ('acknowledgements', 'appendix', 'bibliography', 'colophon', 'dedication', 'glossary', 'index',
        'preface')) then _:words($name)
      else string(map {'setindex': 'Index', 'toc': 'Contents', 'refsynopsisdiv': 'Synopsis'}($name))"/>
  </xsl:function>

  <xsl:function name="_:authors" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="_:info($element)/(. | *:authorgroup)/(*:author | *:corpauthor)"/>
  </xsl:function>

  <xsl:function name="_:person" as="xs:string">
    <xsl:param name="person" as="element()"/>
    <xsl:variable name="name" select="($person/*:personname, $person/*:orgname, $person)[1]"/>
    <xsl:variable name="parts"
      select="$name ! (*:honorific, *:firstname, *:givenname, *:othername, *:surname, *:lineage)"/>
    <xsl:sequence select="if ($parts) then string-join($parts ! _:plain(.), ' ') else _:plain($name)"/>
  </xsl:function>
</xsl:stylesheet>
