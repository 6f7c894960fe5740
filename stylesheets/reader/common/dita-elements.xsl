<?xml version="1.0" encoding="UTF-8"?>
<!-- The elements of DITA, for a topic and for what a Markdown or HTML topic takes from one. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="../../common/files.xsl"/>
  <xsl:import href="../../common/dita-text.xsl"/>
  <xsl:include href="dita-keys.xsl"/>
  <xsl:include href="dita-gaps.xsl"/>
  <xsl:include href="dita-reuse.xsl"/>

  <xsl:variable name="_:dita-tags" select="map:merge((_:by-name($_:phrases), _:by-name(map {
    'p': 'p shortdesc cmd glossSurfaceForm', 'p.title': 'title', 'p.bridgehead': 'stepsection',
    'div': 'div bodydiv sectiondiv abstract glossdef dlentry dlhead plentry info stepxmp stepresult itemgroup tutorialinfo
      steptroubleshooting figgroup linklist linkpool linkinfo messagepanel typeofhazard consequence howtoavoid',
    'div.caption': 'desc', 'div.formula': 'equation-block', 'blockquote': 'lq', 'pre': 'pre codeblock screen msgblock',
    'pre.lines': 'lines', 'ul': 'ul choices steps-unordered', 'ul.plain': 'sl', 'ol': 'ol steps substeps',
    'li': 'li sli step substep choice', 'dl': 'dl parml', 'dt': 'dt pt dthd', 'dd': 'dd pd ddhd',
    'table': 'simpletable choicetable properties', 'tr': 'strow sthead chrow chhead property prophead',
    'span.overline': 'overline', 'dfn': 'term', 'span.ui': 'uicontrol wintitle',
    'span': 'ph keyword text tm equation-inline mathml',
    '-': 'body conbody taskbody refbody troublebody glossBody conbodydiv refbodydiv',
    'hidden': 'prolog titlealts indexterm index-base data data-about sort-as alt param draft-comment required-cleanup'})))"/>

  <!-- A specialization is shown as the nearest of its ancestors that is known. -->
  <xsl:template match="Q{}*[contains(@class, '/')]" priority="-0.4">
    <xsl:call-template name="_:by-table">
      <xsl:with-param name="name"
        select="(name(), tokenize(@class) ! substring-after(., '/')[$_:tags(.)], name()[$_:tags(.)])[last()]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*[_:is-topic(.)]" priority="1">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:title-element(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="section | example | prereq | context | result | postreq | refsyn | tasktroubleshooting
    | Q{}*[title][matches(name(..), 'body(div)?$', 'i') or parent::troubleSolution]
      [not(self::fig | self::table | self::simpletable)]">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="title[1]"/>
      <xsl:with-param name="text" select="map {'prereq': 'Before you begin', 'result': 'Results',
        'postreq': 'What to do next', 'tasktroubleshooting': 'Troubleshooting'}(name())"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(note | hazardstatement)[* or normalize-space()]">
    <xsl:call-template name="_:admonition">
      <xsl:with-param name="kind" select="string((@type[. != 'other'], @othertype, 'note')[1])"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="fig | table | equation-figure | syntaxdiagram">
    <figure>
      <xsl:sequence select="_:common(.), _:attribute('class', if (self::table) then 'table' else 'example'[current()/codeblock])"/>
      <xsl:for-each select="title[1]">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="'figcaption'"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:apply-templates select="node() except title[1]"/>
    </figure>
  </xsl:template>

  <xsl:template match="stentry | choption | chdesc | choptionhd | chdeschd | proptype | propvalue | propdesc | proptypehd
    | propvaluehd | propdeschd">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (ends-with(name(..), 'head')) then 'th' else 'td'"/>
      <xsl:with-param name="attributes" select="@colspan, @rowspan"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="image" priority="3">
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:variable name="keyed" select="_:key-href(@keyref)"/>
    <img>
      <xsl:sequence select="_:image(., ($keyed, _:rebased(@href, $_:from))[1],
        (alt, @alt, _:key-text(@keyref), ../title)[1], not(@placement = 'break' or parent::fig))/@*,
        _:origin(if ($keyed) then @keyref else @href, $_:from)"/>
    </img>
    <xsl:sequence select="@keyref[not($keyed or ../@href)][_:is-undefined(.)] ! _:key-gap(., $_:from, ())"/>
  </xsl:template>

  <!-- A page plays nothing, so it links to the file. -->
  <xsl:template match="video | audio | object">
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:variable name="href" select="((., media-source) ! (_:key-href((@keyref, @datakeyref)[1]),
      (@href, @value, @data, param[@name = ('movie', 'src')]/@value) ! _:rebased(., $_:from)))[1]"/>
    <xsl:variable name="key" select="(., media-source)/(@keyref | @datakeyref)"/>
    <div>
      <xsl:sequence select="_:common(.)"/>
      <xsl:apply-templates select="* except (media-source | media-track | video-poster | param)"/>
      <xsl:for-each select="$href">
        <p>
          <a href="{.}">
            <xsl:sequence select="_:origin($key[1], $_:from)"/>
            <xsl:value-of select="if (_:is-absolute(.)) then . else _:decode(tokenize(., '/')[last()])"/>
          </a>
        </p>
      </xsl:for-each>
      <xsl:sequence select="$key[not($href)][_:is-undefined(.)] ! _:key-gap(., $_:from, ())"/>
    </div>
  </xsl:template>

  <xsl:template match="fn">
    <!-- A footnote with an id is shown only where an xref refers to it. -->
    <_:note id="{_:id(.)}">
      <xsl:sequence select="_:attribute('label', @callout), _:attribute('apart', @id ! 'yes')"/>
      <xsl:apply-templates/>
    </_:note>
  </xsl:template>

  <xsl:template match="related-links[.//link]">
    <section>
      <_:heading>Related information</_:heading>
      <xsl:apply-templates select=".//linklist/(title | desc | linkinfo)"/>
      <ul>
        <xsl:for-each select=".//link">
          <li><xsl:apply-templates select="."/></li>
        </xsl:for-each>
      </ul>
    </section>
  </xsl:template>

  <xsl:template match="xref | link | coderef" priority="3">
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:variable name="keyed" select="_:key-href(@keyref)"/>
    <xsl:variable name="href" select="($keyed, _:rebased(@href, $_:from))[1]"/>
    <xsl:variable name="fragment" select="substring-after($href, '#')"/>
    <xsl:variable name="target" select="if (starts-with($href, '#')) then _:addressed(root(), $fragment) else ()"/>
    <xsl:variable name="own" select="if (self::link) then linktext/node() else node() except desc"/>
    <xsl:variable name="text" select="if ($own[self::* or normalize-space()] or contains(@keyref, '/')) then $own
      else _:key-text(@keyref)/node()"/>
    <xsl:choose>
      <xsl:when test="$target/self::fn">
        <_:noteref to="{_:id($target)}"/>
      </xsl:when>
      <xsl:when test="not($href) and _:is-undefined(@keyref)">
        <xsl:variable name="content" as="node()*">
          <xsl:apply-templates select="$own"/>
        </xsl:variable>
        <xsl:sequence select="_:anchor(.), _:key-gap(@keyref, $_:from, $content)"/>
        <xsl:for-each select="desc"> (<xsl:apply-templates/>)</xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <a href="{if ($target) then '#' || _:id($target)
          else if (not($fragment) or _:is-absolute($href)) then $href
          else substring-before($href, '#') || '#' || tokenize($fragment, '/')[last()]}">
          <xsl:sequence select="_:common(.)"/>
          <xsl:if test="not($target or _:is-absolute($href))">
            <xsl:sequence select="_:origin(if ($keyed) then @keyref else @href, $_:from),
              _:elsewhere(($keyed ! _:definition(current()/@keyref)?element, .)[1])"/>
          </xsl:if>
          <xsl:apply-templates select="$text"/>
          <xsl:value-of select="$href[current()/self::coderef][not($text[self::* or normalize-space()])]"/>
        </a>
        <xsl:for-each select="desc"> (<xsl:apply-templates/>)</xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- What is in another publication cannot be looked for in this one. -->
  <xsl:function name="_:elsewhere" as="attribute()?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="_:attribute('data-elsewhere', ($element/ancestor-or-self::*/@scope)[last()][. = ('external', 'peer')])"/>
  </xsl:function>

  <xsl:template match="*[@keyref][not(* or normalize-space())][not(self::video | self::audio)]" priority="2">
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:param name="_:pulled" as="element()*" tunnel="yes"/>
    <xsl:variable name="text" select="_:key-text(@keyref) except $_:pulled"/>
    <xsl:variable name="href" select="_:key-href(@keyref)"/>
    <xsl:element name="{if ($href) then 'a' else 'span'}">
      <xsl:sequence select="_:common(.), _:attribute('href', $href ! replace(., '#[^/]*/', '#')),
        $href ! (_:origin(current()/@keyref, $_:from), _:elsewhere(_:definition(current()/@keyref)?element))"/>
      <xsl:apply-templates select="$text/node()">
        <xsl:with-param name="_:pulled" select="$_:pulled, $text" tunnel="yes"/>
      </xsl:apply-templates>
      <xsl:sequence select="@keyref[not($text or $href)][_:is-undefined(.)] ! _:key-gap(., $_:from, ())"/>
    </xsl:element>
  </xsl:template>

  <!-- A phrase with text of its own leaves no gap on the page. -->
  <xsl:template match="*[@keyref][not(@href)][normalize-space()][not(self::video | self::audio)][_:is-undefined(@keyref)]" priority="1.9">
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:next-match/>
    <span><xsl:sequence select="_:undefined-key(@keyref, $_:from)"/></span>
  </xsl:template>

  <!-- A reference in content pulled from another file, made relative to this one. -->
  <xsl:function name="_:rebased" as="xs:string">
    <xsl:param name="href" as="xs:string?"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:sequence select="if (not($from and $href) or _:is-absolute($href)) then string($href)
      else string-join((tail(tokenize($file, '/')) ! '..', tokenize(_:resolve($from, $href), '/') ! encode-for-uri(.)), '/')
        || substring-after($href, '#')[.] ! ('#' || .)"/>
  </xsl:function>

  <xsl:template match="menucascade">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="' › '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="xmlelement | xmlatt | xmlpi | textentity | parameterentity | numcharref">
    <code>
      <xsl:sequence select="_:common(.)"/>
      <xsl:value-of select="$_:delimiters(name())[1]"/>
      <xsl:apply-templates/>
      <xsl:value-of select="$_:delimiters(name())[2]"/>
    </code>
  </xsl:template>

  <!-- Links to the topics directly below this one in its book. -->
  <xsl:template name="_:child-links">
    <xsl:where-populated>
      <ul class="children">
        <xsl:for-each select="$children[.] ! parse-json(.)?*">
          <li><a href="{?href}">{?title}</a></li>
        </xsl:for-each>
      </ul>
    </xsl:where-populated>
  </xsl:template>
</xsl:stylesheet>
