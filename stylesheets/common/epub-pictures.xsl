<?xml version="1.0" encoding="UTF-8"?>
<!-- An image or an SVG in the spine is an asset. So the package publishes a page beside it, as p1.svg.xhtml, that shows it. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template name="_:picture-page">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="label" as="xs:string?"/>
    <xsl:variable name="title" select="($label[.], _:picture-title($path))[1]"/>
    <xsl:variable name="name" select="encode-for-uri(tokenize($path, '/')[last()])"/>
    <xsl:variable name="svg" select="_:svg($path)"/>
    <!-- An SVG that is shown as an image loads no other file, so the images in it are shown in its place. -->
    <xsl:variable name="images" select="$svg//*:image/@*:href[not(_:is-absolute(.))]"/>
    <xsl:variable name="description" select="(normalize-space(($svg//*:desc)[1])[.], $title)[1]"/>
    <xsl:result-document format="_:xml" href="/{_:encode-path(_:published-path($path))}">
      <html xmlns="http://www.w3.org/1999/xhtml">
        <head><title>{$title}</title></head>
        <body>
          <xsl:for-each select="if ($images) then $images ! string() else $name">
            <figure><img src="{.}" alt="{$description}"/></figure>
          </xsl:for-each>
          <xsl:for-each select="$svg//(*:text | *:foreignObject)[normalize-space()]">
            <p>{normalize-space(string-join(.//text() ! (if (..[@x | @y | @dy]) then ' ' || . else .)))}</p>
          </xsl:for-each>
          <xsl:if test="$images">
            <p><a href="{$name}">{tokenize($path, '/')[last()]}</a></p>
          </xsl:if>
        </body>
      </html>
    </xsl:result-document>
  </xsl:template>

  <xsl:function name="_:picture-title" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="(normalize-space(_:svg($path)/*:title[1])[.], _:stem($path))[1]"/>
  </xsl:function>

  <xsl:function name="_:svg" as="element()?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="$path[ends-with(lower-case(.), '.svg')] ! _:inbox-uri(.)[doc-available(.)] ! doc(.)/*"/>
  </xsl:function>

  <xsl:function name="_:is-picture" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="lower-case(tokenize($path, '\.')[last()]) = ('svg', 'png', 'jpg', 'jpeg', 'gif', 'webp', 'avif')"/>
  </xsl:function>
</xsl:stylesheet>
