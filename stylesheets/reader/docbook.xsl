<?xml version="1.0" encoding="UTF-8"?>
<!-- A DocBook 4 or 5 chapter. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml" xmlns:xlink="http://www.w3.org/1999/xlink"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="common/tables.xsl"/>
  <xsl:import href="../common/docbook-text.xsl"/>

  <xsl:variable name="_:tags" select="_:by-name(map {
    'p': 'para simpara glosssee glossseealso primaryie secondaryie tertiaryie seeie seealsoie tocentry',
    'p.title': 'title', 'p.subtitle': 'subtitle', 'p.bridgehead': 'bridgehead', 'p.attribution': 'attribution',
    'div': 'formalpara varlistentry glossentry legalnotice partintro mediaobjectco programlistingco screenco screenshot
      qandaset qandadiv qandaentry answer indexentry msgset msgentry task stepalternatives',
    'div.statement': 'question', 'div.caption': 'caption', 'div.formula': 'equation informalequation', 'div.verse': 'poetry',
    'div.stanza': 'linegroup', 'span.line': 'line', 'span.speaker': 'speaker', 'span.label': 'label',
    'aside.sidebar': 'sidebar highlights annotation', 'section.abstract': 'abstract',
    'pre': 'programlisting screen synopsis classsynopsis funcsynopsisinfo', 'pre.lines': 'literallayout address',
    'ul': 'itemizedlist', 'ol': 'procedure substeps calloutlist', 'li': 'listitem step callout member',
    'dl': 'variablelist', 'dl.glossary': 'glosslist', 'dt': 'term', 'dd': 'glossdef', 'sub': 'subscript',
    'sup': 'superscript', 'br': 'sbr', 'abbr': 'abbrev acronym', 'cite': 'citetitle', 'dfn': 'firstterm',
    'i': 'foreignphrase wordasword lineannotation glossterm', 'var': 'replaceable', 'kbd': 'userinput keycap keysym',
    'samp': 'computeroutput prompt',
    'code': 'literal code command filename option function parameter varname classname methodname constant envar property
      type token symbol systemitem markup errorcode errorname structname structfield interfacename exceptionname package
      returnvalue database uri att',
    'span.ui': 'guibutton guiicon guilabel guimenu guimenuitem guisubmenu interface', 'span.remark': 'remark',
    'span': 'phrase application productname anchor inlineequation mathphrase',
    'hidden': 'indexterm titleabbrev areaspec alt refmeta beginpage screeninfo'})"/>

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
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="'figcaption'"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:apply-templates select="node() except ($title | $rows)"/>
      <xsl:if test="$rows">
        <table><xsl:apply-templates select="$rows"/></table>
      </xsl:if>
    </figure>
  </xsl:template>

  <xsl:template match="*:mediaobject | *:inlinemediaobject">
    <xsl:variable name="images" select="(. | *:imageobjectco)/*:imageobject"/>
    <xsl:variable name="image" select="($images[@role = ('html', 'web', 'epub')],
      $images[matches(*:imagedata[1]/@fileref, '\.(png|jpe?g|gif|svg|webp)$', 'i')], $images)[1]/*:imagedata[1]"/>
    <xsl:variable name="description" select="(*:alt, *:textobject[*:phrase])[1]"/>
    <xsl:element name="{if (self::*:mediaobject) then 'div' else 'span'}">
      <xsl:sequence select="_:common(.), $image[not(*)] ! _:image(., @fileref,
        ($description, current()/../*:title)[1], exists(current()/self::*:inlinemediaobject))"/>
      <xsl:for-each select="(*:videoobject | *:audioobject)/*[@fileref]">
        <a href="{@fileref}">{@fileref}</a>
      </xsl:for-each>
      <xsl:apply-templates select="$image/*, *:textobject except $description[$image], *:imageobjectco/*:calloutlist, *:caption"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*:graphic | *:inlinegraphic">
    <xsl:sequence select="_:image(., @fileref, (../*:alt, ../*:title)[1], exists(self::*:inlinegraphic))"/>
  </xsl:template>

  <xsl:template match="*:orderedlist">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'ol'"/>
      <xsl:with-param name="attributes" select="_:attribute('start', @startingnumber), _:attribute('type',
        map {'loweralpha': 'a', 'upperalpha': 'A', 'lowerroman': 'i', 'upperroman': 'I'}(string(@numeration)))"/>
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

  <xsl:template match="*[self::*:author | self::*:editor | self::*:othercredit | self::*:personname][*][not(text()[normalize-space()])]">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="' '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:emphasis">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag"
        select="(map {'bold': 'strong', 'strong': 'strong', 'underline': 'u', 'strikethrough': 's'}(string(@role)), 'em')[1]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:quote">
    <xsl:variable name="marks" select="if (count(ancestor::*:quote) mod 2) then '‘’' else '“”'"/>
    <span><xsl:sequence select="_:common(.)"/>{substring($marks, 1, 1)}<xsl:apply-templates/>{substring($marks, 2)}</span>
  </xsl:template>

  <xsl:template match="*:tag | *:sgmltag">
    <xsl:variable name="marks" select="map {'starttag': ('&lt;', '>'), 'endtag': ('&lt;/', '>'), 'emptytag': ('&lt;', '/>'),
      'genentity': ('&amp;', ';'), 'paramentity': ('%', ';'), 'xmlpi': ('&lt;?', '?>')}(string(@class))"/>
    <code><xsl:sequence select="_:common(.)"/>{$marks[1]}<xsl:apply-templates/>{$marks[2]}</code>
  </xsl:template>

  <xsl:template match="*:keycombo | *:menuchoice">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="if (self::*:keycombo) then '+' else ' › '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:trademark">
    <xsl:apply-templates/>
    <xsl:value-of select="(map {'registered': '®', 'copyright': '©', 'service': '℠'}(string(@class)), '™')[1]"/>
  </xsl:template>

  <xsl:template match="*:manvolnum">({.})</xsl:template>

  <xsl:template match="*:citation | *:optional">[<xsl:apply-templates/>]</xsl:template>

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

  <xsl:template match="*:co">
    <span>
      <xsl:sequence select="_:common(.)"/>
      <span class="label">({count(preceding-sibling::*:co) + 1})</span>
    </span>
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

  <xsl:key name="_:by-id" match="*[@xml:id or @id]" use="(@xml:id, @id)[1]"/>

  <!-- In DocBook 5 any inline element may be a link. -->
  <xsl:template match="*:ulink | *:olink | *[@linkend or @xlink:href][not(*:title | *:para)]" priority="2">
    <xsl:variable name="is-link" select="local-name() = ('link', 'ulink', 'olink', 'xref', 'biblioref')"/>
    <a href="{(@url, @xlink:href, (@linkend, @targetptr) ! ('#' || .))[1]}">
      <xsl:choose>
        <xsl:when test="$is-link">
          <xsl:sequence select="_:common(.)"/>
          <xsl:apply-templates/>
          <xsl:if test="not(node())">
            <xsl:value-of select="(@endterm ! key('_:by-id', .) ! _:plain(.), @linkend ! key('_:by-id', .)/@xreflabel)[1]"/>
          </xsl:if>
        </xsl:when>
        <xsl:otherwise>
          <xsl:next-match/>
        </xsl:otherwise>
      </xsl:choose>
    </a>
  </xsl:template>
</xsl:stylesheet>
