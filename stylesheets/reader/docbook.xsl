<?xml version="1.0" encoding="UTF-8"?>
<!-- A DocBook 4 or 5 chapter. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml" xmlns:xlink="http://www.w3.org/1999/xlink"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="common/tables.xsl"/>
  <xsl:import href="common/docbook-numbers.xsl"/>

  <xsl:variable name="_:tags" select="_:by-name(map {
    'p': 'para simpara glosssee glossseealso primaryie secondaryie tertiaryie seeie seealsoie tocentry',
    'p.title': 'title', 'p.subtitle': 'subtitle', 'p.bridgehead': 'bridgehead', 'p.attribution': 'attribution',
    'div': 'formalpara varlistentry glossentry legalnotice partintro mediaobjectco programlistingco screenco screenshot
      qandaset qandadiv qandaentry answer indexentry msgset msgentry task productionset',
    'div.statement': 'question', 'div.caption': 'caption', 'div.formula': 'equation informalequation', 'div.verse': 'poetry',
    'div.stanza': 'linegroup', 'span.line': 'line', 'span.speaker': 'speaker', 'span.label': 'label',
    'aside.sidebar': 'sidebar highlights annotation', 'section.abstract': 'abstract',
    'pre': 'programlisting screen synopsis classsynopsis funcsynopsisinfo', 'pre.lines': 'literallayout address',
    'ul': 'itemizedlist stepalternatives', 'ol': 'procedure calloutlist', 'li': 'listitem step member',
    'dl': 'variablelist', 'dl.glossary': 'glosslist', 'dt': 'term', 'dd': 'glossdef', 'br': 'sbr',
    'abbr': 'abbrev acronym', 'dfn': 'firstterm',
    'span.ui': 'guibutton guiicon guilabel guimenu guimenuitem guisubmenu interface',
    'span': 'phrase application productname anchor inlineequation mathphrase quote keycombo shortcut menuchoice trademark
      citerefentry manvolnum citation optional personname refname refpurpose',
    'hidden': 'indexterm titleabbrev areaspec alt refmeta beginpage screeninfo'})"/>

  <xsl:template match="*">
    <xsl:variable name="tag" select="($_:tags(local-name()), _:inline-name(.))[1]"/>
    <xsl:choose>
      <xsl:when test="$tag and $tag ne 'hidden'">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="$tag"/>
          <xsl:with-param name="content" select="_:content(.)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:remark" priority="3"/>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="title" select="_:titles(.)[1]"/>
    <xsl:variable name="info" select="_:info(.)"/>
    <header>
      <xsl:call-template name="_:title">
        <xsl:with-param name="element" select="$title"/>
        <xsl:with-param name="text" select="_:title-of(.)"/>
      </xsl:call-template>
      <xsl:apply-templates select="(. | $info)/*:subtitle"/>
      <xsl:sequence select="_:line('authors', _:authors(.) ! _:person(.)),
        _:line('affiliations', distinct-values(_:authors(.)/*:affiliation/*:orgname ! _:plain(.)))"/>
    </header>
    <xsl:call-template name="_:entries">
      <xsl:with-param name="nodes" select="node() except ($title | *:subtitle)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Content in which each run of glossary or bibliography entries becomes a list. -->
  <xsl:template name="_:entries">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:for-each-group select="$nodes[self::* or self::text()[normalize-space()]]" group-adjacent="
      if (self::*:glossentry) then 'dl' else if (self::*:biblioentry | self::*:bibliomixed) then 'ul' else ''">
      <xsl:choose>
        <xsl:when test="current-grouping-key()">
          <xsl:element name="{current-grouping-key()}">
            <xsl:attribute name="class" select="if (self::*:glossentry) then 'glossary' else 'references'"/>
            <xsl:apply-templates select="current-group()"/>
          </xsl:element>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="current-group()"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="*:section | *:sect1 | *:sect2 | *:sect3 | *:sect4 | *:sect5 | *:simplesect | *:refentry
    | *:refsection | *:refsect1 | *:refsect2 | *:refsect3 | *:refsynopsisdiv | *:appendix | *:bibliography | *:bibliodiv
    | *:bibliolist | *:glossary | *:glossdiv | *:index | *:indexdiv | *:acknowledgements | *:colophon | *:topic | *:chapter
    | *:preface | *:part | *:article | *:reference | *:dedication | *:book">
    <xsl:variable name="title" select="_:titles(.)[1]"/>
    <section>
      <xsl:sequence select="_:common(.), _:attribute('id', _:id(.)), _:attribute('label', @xreflabel)"/>
      <xsl:if test="$title or _:title-of(.)">
        <_:heading>
          <xsl:sequence select="$title ! _:common(.)"/>
          <xsl:apply-templates select="$title/node()"/>
          <xsl:value-of select="if ($title) then () else _:title-of(.)"/>
        </_:heading>
      </xsl:if>
      <xsl:apply-templates select="_:info(.)/*:subtitle"/>
      <xsl:call-template name="_:entries">
        <xsl:with-param name="nodes" select="node() except $title"/>
      </xsl:call-template>
    </section>
  </xsl:template>

  <!-- Of metadata, a reader sees what is written to be read. A section or a figure has shown its title already. -->
  <xsl:template match="*[ends-with(local-name(), 'info') or self::artheader][_:info(..) intersect .]">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:apply-templates select="*:title[../parent::*[parent::*][$_:tags(local-name()) or self::*:note | self::*:tip
      | self::*:warning | self::*:caution | self::*:important | self::*:orderedlist | self::*:blockquote]],
      *:abstract, *:legalnotice, *:copyright"/>
  </xsl:template>

  <xsl:template match="*:copyright">
    <p class="meta">© {string-join(*:year ! _:plain(.), ', ')}{' '}{string-join(*:holder ! _:plain(.), ', ')}</p>
  </xsl:template>

  <xsl:template match="*:refnamediv">
    <p class="subtitle">
      <xsl:sequence select="_:common(.)"/>
      <xsl:call-template name="_:joined">
        <xsl:with-param name="items" select="*:refname"/>
      </xsl:call-template>
      <xsl:for-each select="*:refpurpose | *:refclass"> — <xsl:apply-templates/></xsl:for-each>
    </p>
  </xsl:template>

  <xsl:template match="*:note | *:tip | *:important | *:caution | *:warning | *:danger">
    <xsl:call-template name="_:admonition">
      <xsl:with-param name="kind" select="local-name()"/>
      <xsl:with-param name="is-titled" select="exists(_:titles(.))"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:blockquote | *:epigraph">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (self::*:epigraph) then 'blockquote.epigraph' else 'blockquote'"/>
      <xsl:with-param name="content" select="node() except *:attribution, *:attribution"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:figure | *:informalfigure | *:example | *:informalexample | *:table | *:informaltable">
    <xsl:variable name="title" select="(_:titles(.), *:caption)[1]"/>
    <xsl:variable name="rows" select="*:thead | *:tbody | *:tfoot | *:tr"/>
    <figure>
      <xsl:sequence select="_:common(.), _:attribute('class', ('table', 'example')[ends-with(local-name(current()), .)])"/>
      <xsl:for-each select="$title">
        <figcaption>
          <xsl:sequence select="_:common(.), _:caption-number(ancestor::*[not(self::*:info | self::*:blockinfo)][1])"/>
          <xsl:apply-templates/>
        </figcaption>
      </xsl:for-each>
      <xsl:apply-templates select="node() except ($title | $rows)"/>
      <xsl:if test="$rows">
        <table><xsl:apply-templates select="$rows"/></table>
      </xsl:if>
    </figure>
  </xsl:template>

  <xsl:template match="*:title[(.. | parent::*:info/.. | parent::*:blockinfo/..)[self::*:procedure | self::*:equation]]">
    <p class="title">
      <xsl:sequence select="_:common(.), _:caption-number(ancestor::*[self::*:procedure | self::*:equation][1])"/>
      <xsl:apply-templates/>
    </p>
  </xsl:template>

  <xsl:function name="_:caption-number" as="node()*">
    <xsl:param name="element" as="element()"/>
    <xsl:for-each select="_:caption-label($element)">
      <span class="label">{.}.</span>
      <xsl:text> </xsl:text>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match="*:mediaobject | *:inlinemediaobject">
    <xsl:variable name="images" select="(. | *:imageobjectco)/*:imageobject"/>
    <xsl:variable name="image" select="($images[@role = ('html', 'web', 'epub')],
      $images[matches(*:imagedata[1]/@fileref, '\.(png|jpe?g|gif|svg|webp)$', 'i')], $images)[1]/*:imagedata[1]"/>
    <xsl:variable name="description" select="(*:alt, *:textobject[*:phrase])[1]"/>
    <xsl:element name="{if (self::*:mediaobject) then 'div' else 'span'}">
      <xsl:sequence select="_:common(.), $image[not(*)] ! _:picture(.,
        ($description, current()/../*:title)[1], exists(current()/self::*:inlinemediaobject))"/>
      <xsl:for-each select="(*:videoobject | *:audioobject)/*[@fileref]">
        <a href="{@fileref}">{@fileref}</a>
      </xsl:for-each>
      <xsl:apply-templates select="$image/*, *:textobject except $description[$image], *:imageobjectco/*:calloutlist, *:caption"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*:graphic | *:inlinegraphic">
    <xsl:sequence select="_:picture(., (../*:alt, ../*:title)[1], exists(self::*:inlinegraphic))"/>
  </xsl:template>

  <!-- An included piece may name its images from its own folder, or from the chapter's. The host tries both. -->
  <xsl:function name="_:picture" as="element()">
    <xsl:param name="data" as="element()"/>
    <xsl:param name="description" as="xs:string?"/>
    <xsl:param name="is-inline" as="xs:boolean"/>
    <img>
      <xsl:sequence select="_:image($data, $data/@fileref, $description, $is-inline)/@*,
        _:attribute('data-base', string-join($data/ancestor-or-self::*/@xml:base ! _:folder(.)))"/>
    </img>
  </xsl:function>

  <xsl:template match="*:orderedlist">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'ol'"/>
      <xsl:with-param name="attributes" select="_:attribute('start', @startingnumber),
        _:attribute('type', _:numeration(.)[. ne '1'])"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:substeps">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'ol'"/>
      <xsl:with-param name="attributes" select="_:attribute('type', substring('aiAI', count(ancestor::*:substeps) + 1, 1))"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:callout">
    <xsl:variable name="mark" select="key('_:by-id', tokenize(@arearefs)[1])[self::*:co][1]"/>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'li'"/>
      <xsl:with-param name="attributes" select="$mark ! _:attribute('value', string(_:callout-number(.)))"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:simplelist">
    <xsl:choose>
      <xsl:when test="@type = 'inline'">
        <xsl:for-each select="*">
          <xsl:value-of select="', '[current()/preceding-sibling::*]"/>
          <xsl:apply-templates/>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="'ul.plain'"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:segmentedlist">
    <xsl:apply-templates select="*:title"/>
    <table>
      <xsl:sequence select="_:common(.)"/>
      <thead><tr><xsl:for-each select="*:segtitle"><th><xsl:apply-templates/></th></xsl:for-each></tr></thead>
      <xsl:for-each select="*:seglistitem">
        <tr><xsl:for-each select="*"><td><xsl:apply-templates/></td></xsl:for-each></tr>
      </xsl:for-each>
    </table>
  </xsl:template>

  <xsl:template match="*:varlistentry/*:listitem | *:glossentry/*:glossterm | *:glossentry/*:acronym | *:glossentry/*:abbrev">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (self::*:listitem) then 'dd' else 'dt'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:glosssee | *:glossseealso">
    <p>
      <xsl:text>{if (self::*:glosssee) then 'See' else 'See also'} </xsl:text>
      <a><xsl:sequence select="_:attribute('href', @otherterm ! ('#' || .))"/><xsl:apply-templates/></a>
      <xsl:text>.</xsl:text>
    </p>
  </xsl:template>

  <xsl:template match="*:biblioentry | *:bibliomixed">
    <li>
      <xsl:sequence select="_:common(.), _:attribute('label', @xreflabel)"/>
      <xsl:apply-templates select="." mode="_:citation"/>
    </li>
  </xsl:template>

  <!-- A raw entry has no punctuation of its own; a mixed one has. -->
  <xsl:template match="*:biblioentry | *:biblioset" mode="_:citation">
    <xsl:for-each select="*">
      <xsl:apply-templates select="." mode="#current"/>
      <xsl:value-of select="if (self::*:abbrev | self::*:biblioset or matches(., '[.?!]\s*$')) then ' ' else '. '"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*:bibliomixed | *:bibliomset" mode="_:citation">
    <xsl:apply-templates mode="#current"/>
  </xsl:template>

  <xsl:template match="*:abbrev" mode="_:citation">
    <span class="label">[{normalize-space()}]</span>
  </xsl:template>

  <xsl:template match="*:title | *:subtitle" mode="_:citation">
    <cite><xsl:apply-templates/></cite>
  </xsl:template>

  <xsl:template match="*:publisher | *:address | *:copyright | *:confgroup" mode="_:citation">
    <xsl:value-of select=".//text() ! normalize-space()[.]" separator="{if (text()[normalize-space()]) then ' ' else ', '}"/>
  </xsl:template>

  <xsl:template match="*" mode="_:citation">
    <xsl:apply-templates select="."/>
  </xsl:template>

  <xsl:template match="*:authorgroup[not(text()[normalize-space()])]">
    <xsl:call-template name="_:joined"/>
  </xsl:template>

  <xsl:template match="*[self::*:author | self::*:editor | self::*:othercredit][*][not(text()[normalize-space()])]">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="' '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:cmdsynopsis">
    <p>
      <xsl:sequence select="_:common(.)"/>
      <code>
        <xsl:call-template name="_:joined">
          <xsl:with-param name="by" select="' '"/>
        </xsl:call-template>
      </code>
    </p>
  </xsl:template>

  <xsl:template match="*:arg | *:group">
    <xsl:variable name="marks" select="if (@choice = 'plain') then '' else if (@choice = 'req') then '{}' else '[]'"/>
    <xsl:value-of select="substring($marks, 1, 1)"/>
    <xsl:call-template name="_:joined">
      <xsl:with-param name="items" select="if (self::*:group) then * else node()"/>
      <xsl:with-param name="by" select="if (self::*:group) then ' | ' else ''"/>
    </xsl:call-template>
    <xsl:value-of select="'…'[current()/@rep = 'repeat'] || substring($marks, 2)"/>
  </xsl:template>

  <xsl:template match="*:funcprototype">
    <p>
      <code>
        <xsl:apply-templates select="*:funcdef"/>
        <xsl:text>(</xsl:text>
        <xsl:call-template name="_:joined">
          <xsl:with-param name="items" select="* except *:funcdef"/>
        </xsl:call-template>
        <xsl:text>);</xsl:text>
      </code>
    </p>
  </xsl:template>

  <xsl:template match="*:void | *:varargs">{if (self::*:void) then 'void' else '…'}</xsl:template>

  <xsl:template match="*:co | *:coref" priority="3">
    <span>
      <xsl:sequence select="_:common(.)"/>
      <xsl:for-each select="if (self::*:co) then . else key('_:by-id', @linkend)[1]">
        <span class="label">({_:callout-number(.)})</span>
      </xsl:for-each>
    </span>
  </xsl:template>

  <xsl:template match="*:production">
    <p>
      <xsl:sequence select="_:common(.)"/>
      <code>
        <xsl:call-template name="_:joined">
          <xsl:with-param name="items" select="*:lhs | *:rhs"/>
          <xsl:with-param name="by" select="' ::= '"/>
        </xsl:call-template>
      </code>
    </p>
  </xsl:template>

  <xsl:template match="*:nonterminal[@def]">
    <a href="{@def}"><xsl:apply-templates/>{key('_:by-id', substring(@def, 2))[not(current()/node())]/*:lhs}</a>
  </xsl:template>

  <!-- A listing's first and last line breaks only set its tags on lines of their own. -->
  <xsl:template match="*[self::*:programlisting | self::*:screen | self::*:literallayout | self::*:synopsis]/text()">
    <xsl:variable name="text" select="if (preceding-sibling::node()) then string() else replace(., '^[ \t]*\n', '')"/>
    <xsl:value-of select="if (following-sibling::node()) then $text else replace($text, '\n[ \t]*$', '')"/>
  </xsl:template>

  <xsl:template match="*:footnote">
    <_:note id="{_:id(.)}"><xsl:sequence select="@label"/><xsl:apply-templates/></_:note>
  </xsl:template>

  <xsl:template match="*:footnoteref" priority="3">
    <_:noteref to="{@linkend}"/>
  </xsl:template>

  <xsl:template match="*:email">
    <a href="mailto:{normalize-space()}"><xsl:apply-templates/></a>
  </xsl:template>

  <!-- In DocBook 5 any inline element may be a link. -->
  <xsl:template match="*:ulink | *:olink | *[@linkend or @xlink:href][not(*:title | *:para)]" priority="2">
    <xsl:variable name="target" select="_:referred-id(.) ! key('_:by-id', ., root(current()))[1]"/>
    <a href="{(@url, @xlink:href, (@linkend, @targetptr) ! ('#' || .))[1]}">
      <xsl:sequence select="_:attribute('data-elsewhere', self::*:olink/@targetdoc)"/>
      <xsl:choose>
        <xsl:when test="not(local-name() = ('link', 'ulink', 'olink', 'xref', 'biblioref'))">
          <xsl:next-match/>
        </xsl:when>
        <!-- The host finds the target in another chapter, and replaces this text. -->
        <xsl:when test="not($target) and _:referred-id(.) and not(@endterm or ancestor::*:title)
          and not(matches(@xrefstyle, 'select:\s*(quoted)?title'))">
          <xsl:sequence select="_:common(.), _:attribute('class', 'xref numbered')"/>
          <xsl:value-of select="_:guess-name('#' || _:referred-id(.))"/>
        </xsl:when>
        <xsl:when test="not($target)">
          <xsl:sequence select="_:common(.)"/>
          <xsl:apply-templates/>
        </xsl:when>
        <xsl:when test="@endterm or ancestor::*:title">
          <xsl:sequence select="_:common(.)"/>
          <xsl:apply-templates select="." mode="_:text"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="_:common(.)"/>
          <xsl:value-of select="_:reference-text($target, (_:caption-label($target), _:heading-label($target))[1], @xrefstyle)"/>
        </xsl:otherwise>
      </xsl:choose>
    </a>
  </xsl:template>
</xsl:stylesheet>
