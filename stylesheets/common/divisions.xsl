<?xml version="1.0" encoding="UTF-8"?>
<!--
  A master that includes its divisions or holds them inline. Each inline one becomes a document of its own.

  A format gives two functions. _:members is the divisions and includes that belong directly to an element, and is
  empty for a chapter. _:own-content is what else a reader should see of an element that has members. It may
  also override _:part-title, _:part-attributes, _:piece-attributes, _:piece-nodes and _:leading-members.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="book.xsl"/>

  <xsl:function name="_:part-title">
    <xsl:param name="part"/>
    <xsl:sequence select="_:title-of($part)"/>
  </xsl:function>

  <!-- The attributes, such as cw:counter, of the entry of a part. -->
  <xsl:function name="_:part-attributes" as="attribute()*">
    <xsl:param name="element"/>
  </xsl:function>

  <!-- The attributes that a division gains as a document of its own. -->
  <xsl:function name="_:piece-attributes" as="attribute()*">
    <xsl:param name="element"/>
  </xsl:function>

  <!-- The children of an element, less any that the format publishes in its own way. -->
  <xsl:function name="_:piece-nodes">
    <xsl:param name="parent"/>
    <xsl:sequence select="$parent/node()"/>
  </xsl:function>

  <!-- How many of a master's members come before its own text. -->
  <xsl:function name="_:leading-members" as="xs:integer">
    <xsl:param name="master"/>
    <xsl:sequence select="0"/>
  </xsl:function>

  <xsl:template name="_:master-of-divisions">
    <xsl:param name="directives" as="element()*"/>
    <xsl:variable name="members" select="_:members(.)"/>
    <xsl:variable name="leading" select="_:leading-members(.)"/>
    <xsl:call-template name="_:master">
      <xsl:with-param name="directives" select="$directives"/>
      <xsl:with-param name="language" select="_:language(.)"/>
      <xsl:with-param name="entries" as="element()*">
        <xsl:apply-templates select="subsequence($members, 1, $leading)" mode="_:member"/>
        <xsl:if test="_:has-content(.)">
          <xsl:call-template name="_:piece-entry"/>
        </xsl:if>
        <xsl:apply-templates select="subsequence($members, $leading + 1)" mode="_:member"/>
      </xsl:with-param>
    </xsl:call-template>
    <xsl:apply-templates select="." mode="_:split"/>
  </xsl:template>

  <xsl:template match="xi:include" mode="_:member">
    <xsl:if test="@cw:file">
      <toc-entry cw:file="{@cw:file}">
        <xsl:sequence select="_:conditions(ancestor::*)"/>
      </toc-entry>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="_:member">
    <xsl:variable name="members" select="_:members(.)"/>
    <xsl:variable name="own" as="element()*">
      <xsl:if test="empty($members) or _:has-content(.)">
        <xsl:call-template name="_:piece-entry"/>
      </xsl:if>
    </xsl:variable>
    <xsl:variable name="title" select="_:part-title(.)"/>
    <xsl:choose>
      <xsl:when test="$members and ($own or $title)">
        <toc-entry kind="part">
          <xsl:sequence select="$own[1]/@*, _:conditions(ancestor-or-self::*), _:part-attributes(.), $own[1]/*"/>
          <xsl:if test="not($own)">
            <title><xsl:sequence select="$title"/></title>
          </xsl:if>
          <xsl:apply-templates select="$members" mode="_:member"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$own"/>
        <xsl:apply-templates select="$members" mode="_:member"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!--
    The hooks see the piece as it is published, so that they match on its root and its sections get their ids.
    _:around is the elements that held it, whose conditions it is under.
  -->
  <xsl:template name="_:piece-entry">
    <xsl:variable name="piece">
      <xsl:call-template name="_:piece"/>
    </xsl:variable>
    <xsl:variable name="uri" select="'/' || _:piece-path(.)"/>
    <xsl:apply-templates select="$piece/*" mode="cw:entry">
      <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
      <xsl:with-param name="_:around" select="ancestor::*" tunnel="yes"/>
      <xsl:with-param name="_:sort" select="()" tunnel="yes"/>
      <xsl:with-param name="_:title" as="item()*" tunnel="yes">
        <xsl:apply-templates select="$piece/*" mode="cw:title">
          <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:with-param>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="xi:include" mode="_:split"/>

  <xsl:template match="*" mode="_:split">
    <xsl:variable name="members" select="_:members(.)"/>
    <xsl:if test="(parent::* and empty($members)) or _:has-content(.)">
      <xsl:result-document format="_:xml" href="/{_:encode-path(_:piece-path(.))}">
        <xsl:call-template name="_:piece"/>
      </xsl:result-document>
    </xsl:if>
    <xsl:apply-templates select="$members" mode="_:split"/>
  </xsl:template>

  <!-- The element in context without its members, and with the language that it inherits. -->
  <xsl:template name="_:piece">
    <xsl:copy>
      <xsl:copy-of select="ancestor::*[@xml:lang | @lang][1][not(current()/(@xml:lang | @lang))]/(@xml:lang | @lang)"/>
      <xsl:copy-of select="@* except @xml:base, _:piece-attributes(.)"/>
      <xsl:sequence select="_:without(., _:members(.))"/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="_:without" as="node()*">
    <xsl:param name="parent" as="element()"/>
    <xsl:param name="members" as="element()*"/>
    <xsl:variable name="wrappers" select="$members/../ancestor-or-self::*"/>
    <xsl:for-each select="_:piece-nodes($parent) except $members">
      <xsl:choose>
        <xsl:when test=". intersect $wrappers">
          <xsl:copy>
            <xsl:sequence select="@*, _:without(., $members)"/>
          </xsl:copy>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="."/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <xsl:key name="_:by-file-name" match="*[@xml:id or @id]" use="lower-case(_:file-name(.))"/>

  <!--
    Such as guide.setup.xml for the division "setup" of guide.xml, and guide.2-chapter.xml for a second chapter with no
    id. The two kinds cannot clash, since no id starts with a digit.
  -->
  <xsl:function name="_:piece-path" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="name" select="_:file-name($division)"/>
    <xsl:variable name="is-unique" select="$name and count(key('_:by-file-name', lower-case($name), root($division))) eq 1"/>
    <xsl:variable name="steps" select="
      if ($is-unique) then $name
      else if (not($division/parent::*)) then '0-' || local-name($division)
      else for $step in $division/ancestor-or-self::*[parent::*] return
        count($step/preceding-sibling::*[local-name() eq local-name($step)]) + 1 || '-' || local-name($step)"/>
    <xsl:sequence select="_:folder($file) || string-join((_:stem($file), $steps, 'xml'), '.')"/>
  </xsl:function>

  <xsl:function name="_:file-name" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="replace(substring(($element/@xml:id, $element/@id)[1], 1, 100), '[^\p{L}\p{N}._\-]', '-')"/>
  </xsl:function>

  <xsl:function name="_:has-content" as="xs:boolean">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="exists((_:own-content($container) except _:members($container))[_:is-filled(.)])"/>
  </xsl:function>

  <!-- False for a placeholder, such as an index that is to be generated later. -->
  <xsl:function name="_:is-filled" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists($element/(*, text()[normalize-space()]))"/>
  </xsl:function>
</xsl:stylesheet>
