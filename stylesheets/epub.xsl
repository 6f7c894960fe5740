<?xml version="1.0" encoding="UTF-8"?>
<!-- An EPUB 2 or 3 package: a master whose spine gives the pages, and whose navigation the tree of entries. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="xhtml.xsl"/>
  <xsl:import href="common/files.xsl"/>
  <xsl:import href="common/path-index.xsl"/>
  <xsl:import href="common/epub-html.xsl"/>
  <xsl:import href="common/epub-navigation.xsl"/>
  <xsl:import href="common/epub-pictures.xsl"/>

  <cw:format name="epub" reader="plain">
    <cw:recognize priority="90" namespace="http://www.idpf.org/2007/opf http://www.daisy.org/z3986/2005/ncx/
      urn:oasis:names:tc:opendocument:xmlns:container http://www.idpf.org/2013/metadata"/>
    <cw:recognize root="package" child="manifest spine" priority="30"/>
    <cw:recognize root="display_options" priority="30"/>
  </cw:format>

  <xsl:key name="_:item" match="*:manifest/*:item" use="@id"/>

  <xsl:variable name="_:items" select="/*/*:spine/*:itemref ! key('_:item', @idref)[1][@href]"/>
  <xsl:variable name="_:spine" select="$_:items ! _:resolve($file, @href)"/>
  <xsl:variable name="_:spine-index" select="_:path-index($_:spine)"/>
  <xsl:variable name="_:shown-files" select="$_:items ! string(_:shown(., ()))"/>
  <xsl:variable name="_:pages" select="$_:spine ! _:shown-as(.)"/>
  <xsl:variable name="_:navigation-documents"
    select="/*/*:manifest/*:item[tokenize(@properties) = 'nav'][@href] ! _:resolve($file, @href)"/>

  <xsl:template match="/">
    <xsl:variable name="container" select="*:package ! _:container(_:folder($file))"/>
    <xsl:variable name="named" select="$container ! _:packages(_:read(.), .)[_:is-there(.)]"/>
    <xsl:choose>
      <xsl:when test="not(*:package)">
        <cw:copy/>
      </xsl:when>
      <xsl:when test="exists($named) and not($named ! lower-case(.) = lower-case($file))">
        <cw:copy/>
        <xsl:result-document format="_:xml" href="/{_:encode-path(_:folder-book())}/source.xml">
          <document>
            <cw:warning code="unlisted"
              message="{$container} names the package {$named[1]}, so this one makes no book; name it there, or remove it"/>
            <xsl:sequence select="_:resources(*, (), ())"/>
          </document>
        </xsl:result-document>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="*">
          <xsl:call-template name="_:package"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="_:package">
    <xsl:variable name="sources" select="$_:navigation-documents,
      *:manifest/*:item[@media-type = 'application/x-dtbncx+xml'][@href] ! _:resolve($file, @href)"/>
    <xsl:variable name="found" select="_:first-readable($sources)"/>
    <xsl:variable name="navigation">
      <xsl:apply-templates select="$found ! _:read(.)" mode="_:navigation">
        <xsl:with-param name="from" select="$found" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:variable name="linear" select="*:spine/*:itemref[not(@linear = 'no')] ! key('_:item', @idref)[1] ! @href
      ! _:shown-as(_:resolve($file, .))"/>
    <xsl:call-template name="_:master">
      <xsl:with-param name="language" select="(*:metadata//dc:language, @xml:lang)[1]"/>
      <xsl:with-param name="directives" as="element()*">
        <xsl:sequence select="$sources[1][not(. = ($found, $_:spine))] ! _:missing-file(.)"/>
        <xsl:for-each select="$found[not(. = $_:pages)]">
          <cw:fragment file="{.}"/>
        </xsl:for-each>
        <xsl:sequence select="_:resources(., $_:pages, $found)"/>
        <xsl:for-each select="$_:items[@fallback]">
          <cw:optional file="{_:resolve($file, @href)}"/>
        </xsl:for-each>
        <xsl:for-each select="*:spine/*:itemref[not(key('_:item', @idref)/@href)]">
          <cw:warning code="missing-file"
            message="the spine lists the item &quot;{@idref}&quot;, which is not in the manifest; add it, or remove the itemref"/>
        </xsl:for-each>
        <xsl:sequence select="distinct-values($_:spine[empty(_:shown-as(.))]) ! _:unshown(.), _:mismatches($navigation, $linear)"/>
      </xsl:with-param>
      <xsl:with-param name="entries" select="_:entries($navigation)"/>
    </xsl:call-template>
    <xsl:call-template name="_:html-copies">
      <xsl:with-param name="paths" select="distinct-values($_:pages)[_:is-copied(.)]"/>
    </xsl:call-template>
    <xsl:for-each select="distinct-values($_:pages)[_:is-picture(.)]">
      <xsl:call-template name="_:picture-page">
        <xsl:with-param name="path" select="."/>
        <xsl:with-param name="label" select="key('_:points', ., $navigation)[1]/@label"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <!-- The file that is shown for a file of the spine: itself, a fallback, or none. -->
  <xsl:function name="_:shown-as" as="xs:string?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="for $position in _:position-in($_:spine-index, $path) return $_:shown-files[$position][.]"/>
  </xsl:function>

  <!-- The file of a manifest item where that can be a page, or else that of its fallback. -->
  <xsl:function name="_:shown" as="xs:string?">
    <xsl:param name="item" as="element()"/>
    <xsl:param name="tried" as="element()*"/>
    <xsl:variable name="path" select="_:resolve($file, $item/@href)"/>
    <xsl:variable name="is-page" select="if (_:is-xml($path))
        then not($item/@fallback and $item/@media-type[not(. = ('application/xhtml+xml', 'text/html'))])
      else if (ends-with(lower-case($path), '.svg')) then exists(_:svg($path))
      else (_:is-html($path) or _:is-picture($path)) and _:is-there($path)"/>
    <xsl:sequence select="if ($is-page) then $path
      else ($item/@fallback/key('_:item', .)[1][@href] except $tried) ! _:shown(., ($tried, $item))"/>
  </xsl:function>

  <!-- What the package or its navigation names outside the spine is part of the book, and no chapter. -->
  <xsl:function name="_:resources" as="element()*">
    <xsl:param name="package" as="element()"/>
    <xsl:param name="pages" as="xs:string*"/>
    <xsl:param name="navigation" as="xs:string?"/>
    <xsl:variable name="index" select="_:path-index($pages)"/>
    <xsl:variable name="named" select="_:files-at($package ! (*:manifest/*:item, *:metadata/*:link, *:guide/*:reference) ! @href, $file),
      ($navigation ! _:files-at(_:read(.)/descendant::* ! (self::*:a[ancestor::*:nav]/@href, self::*:content/@src), .))[starts-with(., _:folder($file))]"/>
    <xsl:for-each select="distinct-values($named)[_:is-xml(.)][not(_:position-in($index, .))]">
      <cw:fragment file="{.}"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:files-at" as="xs:string*">
    <xsl:param name="links" as="attribute()*"/>
    <xsl:param name="from" as="xs:string"/>
    <xsl:sequence select="distinct-values($links ! substring-before(. || '#', '#'))[not(_:is-absolute(.))] ! _:resolve($from, .)"/>
  </xsl:function>

  <xsl:function name="_:unshown" as="element(cw:warning)">
    <xsl:param name="path" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="not(_:is-there($path))">
        <xsl:sequence select="_:missing-file($path)"/>
      </xsl:when>
      <xsl:when test="_:is-picture($path)">
        <cw:warning code="listed-asset" message="the spine lists {$path}, which is not well-formed and has no entry; correct it"/>
      </xsl:when>
      <xsl:otherwise>
        <cw:warning code="listed-asset"
          message="the spine lists {$path}, which is an asset and has no entry; give it an .xhtml fallback"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The path of the nearest META-INF/container.xml, in a folder or above it. -->
  <xsl:function name="_:container" as="xs:string?">
    <xsl:param name="folder" as="xs:string"/>
    <xsl:variable name="path" select="$folder || 'META-INF/container.xml'"/>
    <xsl:sequence select="if (_:is-there($path)) then $path else $folder[.] ! _:container(replace(., '[^/]+/$', ''))"/>
  </xsl:function>

  <!-- The packages that a container names: one for each rendition. -->
  <xsl:function name="_:packages" as="xs:string*">
    <xsl:param name="container" as="element()"/>
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="$container/*:rootfiles/*:rootfile[not(@media-type != 'application/oebps-package+xml')]/@full-path
      ! _:resolve($path, '../' || .)"/>
  </xsl:function>

  <xsl:function name="_:is-there" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="exists(_:inbox-uri($path)[unparsed-text-available(., 'x-catchword-no-text')])"/>
  </xsl:function>

  <xsl:function name="_:is-xml" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="lower-case(tokenize($path, '\.')[last()]) = ('xhtml', 'xml')"/>
  </xsl:function>

  <!-- Where the page for a file is in the library. -->
  <xsl:function name="_:published-path" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="$path || '.xhtml'[_:is-picture($path) or _:is-copied($path)]"/>
  </xsl:function>

  <xsl:function name="_:first-readable" as="xs:string?">
    <xsl:param name="paths" as="xs:string*"/>
    <xsl:sequence select="if (empty($paths) or _:read($paths[1])) then $paths[1] else _:first-readable(tail($paths))"/>
  </xsl:function>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:variable name="main" select="*:metadata/*:meta[@property = 'title-type'][normalize-space() = 'main']/@refines"/>
    <xsl:sequence select="_:plain((*:metadata//dc:title['#' || @id = $main], *:metadata//dc:title))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:book-metadata">
    <xsl:variable name="isbn" select="*:metadata//dc:identifier
      [lower-case(@*:scheme) = 'isbn' or starts-with(lower-case(normalize-space()), 'urn:isbn:')]"/>
    <xsl:sequence select="_:fields('author', *:metadata//dc:creator ! _:plain(.)),
      _:fields('publisher', _:plain(*:metadata//dc:publisher)),
      _:fields('isbn', replace(_:plain($isbn), '^urn:isbn:', '', 'i'))"/>
  </xsl:template>
</xsl:stylesheet>
