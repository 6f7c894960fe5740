<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes valid XHTML of a draft (see page.xsl): content models, unique ids, heading levels, notes and link texts. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml" xmlns:m="http://www.w3.org/1998/Math/MathML" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  xpath-default-namespace="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:include href="tidy-structures.xsl"/>

  <xsl:key name="_:drafted" match="*[@id]" use="@id"/>
  <xsl:key name="_:references" match="_:noteref | _:note[not(@apart)]" use="(@to, @id)[1]"/>

  <xsl:variable name="_:blocks" as="map(xs:string, xs:boolean)" select="map:merge(tokenize('p div section aside header
    blockquote pre hr ul ol li dl dt dd figure figcaption table caption thead tbody tfoot tr td th h1 heading')
    ! map:entry(., true()))"/>

  <!-- Mode _:flow is for where blocks may stand, and _:phrasing for where they may not. -->

  <xsl:template match="/" mode="_:tidy">
    <xsl:variable name="notes" select="//_:note[key('_:drafted', @id)[self::_:note][1] is .]"/>
    <xsl:variable name="counted" select="$notes[not(@label)]"/>
    <xsl:variable name="labels" select="map:merge(($notes[@label] ! map:entry(string(@id), string(@label)),
      $counted ! map:entry(string(@id), string(position()))))"/>
    <article>
      <xsl:sequence select="_:attributes(article)"/>
      <xsl:apply-templates select="article/node()" mode="_:flow">
        <xsl:with-param name="labels" select="$labels" tunnel="yes"/>
      </xsl:apply-templates>
      <xsl:if test="$notes">
        <section class="footnotes" role="doc-endnotes">
          <xsl:apply-templates select="$notes" mode="_:endnote">
            <xsl:with-param name="labels" select="$labels" tunnel="yes"/>
          </xsl:apply-templates>
        </section>
      </xsl:if>
    </article>
  </xsl:template>

  <xsl:function name="_:attributes" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/@*[
      if (name() eq 'id') then not(contains(., ' '))
      else if (name() eq 'lang') then matches(., '^[a-zA-Z]{2,8}(-[a-zA-Z0-9]{1,8})*$')
      else if (name() eq 'dir') then . = ('ltr', 'rtl')
      else if (name() = ('colspan', 'rowspan')) then matches(., '^([2-9]|[1-9][0-9]{1,2})$')
      else if (name() = ('start', 'value')) then matches(., '^-?[0-9]+$')
      else not(name() = ('inline', 'label', 'apart'))]
      ! (if (name() eq 'id' and key('_:drafted', .)[2]) then _:repeated-id(.) else .)"/>
  </xsl:function>

  <!--
    An id that several elements have. Sections come before others: the first keeps it and the later ones get a number,
    as their entries do in src/toc/repeated-ids.ts.
  -->
  <xsl:function name="_:repeated-id" as="attribute()?">
    <xsl:param name="id" as="attribute()"/>
    <xsl:variable name="all" select="key('_:drafted', $id, root($id))"/>
    <xsl:variable name="sections" select="$all[self::section[_:heading | header/_:heading]
      or self::_:heading[not(ancestor::section[1]/@id = $id)]]"/>
    <xsl:choose>
      <xsl:when test="($sections, $all)[1] is $id/..">
        <xsl:sequence select="$id"/>
      </xsl:when>
      <xsl:when test="$sections intersect $id/..">
        <xsl:attribute name="id" select="$id || '--' || count($sections[. &lt;&lt; $id/..]) + 1"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="_:is-block" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="$node instance of element() and (map:contains($_:blocks, local-name($node))
      or exists(($node/(self::span | self::_:any)/*)[_:is-block(.)]))"/>
  </xsl:function>

  <!-- Whether there is more than white space. -->
  <xsl:function name="_:shows" as="xs:boolean">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="exists($nodes[self::* or normalize-space()])"/>
  </xsl:function>

  <xsl:template match="div | section | aside | header | blockquote" mode="_:flow" name="_:flow-element">
    <xsl:param name="name" select="local-name()"/>
    <xsl:element name="{$name}">
      <xsl:sequence select="_:attributes(.)[$name eq local-name(..) or name() = ('id', 'class', 'lang', 'dir')]"/>
      <xsl:apply-templates mode="_:flow"/>
    </xsl:element>
  </xsl:template>

  <!-- Parts of lists, figures and tables that stand outside them, and inline elements that hold blocks. -->
  <xsl:template match="li | dt | dd | figcaption | caption | thead | tbody | tfoot | tr | td | th
    | span[_:is-block(.)] | _:any[not(@inline) or _:is-block(.)]" mode="_:flow">
    <xsl:call-template name="_:flow-element">
      <xsl:with-param name="name" select="'div'"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A paragraph is broken around the blocks in it. -->
  <xsl:template match="p" mode="_:flow">
    <xsl:variable name="attributes" select="_:attributes(.)"/>
    <xsl:choose>
      <xsl:when test="*[_:is-block(.)]">
        <div>
          <xsl:sequence select="$attributes"/>
          <xsl:for-each-group select="node()" group-adjacent="_:is-block(.)">
            <xsl:choose>
              <xsl:when test="current-grouping-key() or not(_:shows(current-group()))">
                <xsl:apply-templates select="current-group()" mode="_:flow"/>
              </xsl:when>
              <xsl:otherwise>
                <p><xsl:apply-templates select="current-group()" mode="_:phrasing"/></p>
              </xsl:otherwise>
            </xsl:choose>
          </xsl:for-each-group>
        </div>
      </xsl:when>
      <xsl:when test="@id or _:shows(node())">
        <p>
          <xsl:sequence select="$attributes"/>
          <xsl:apply-templates mode="_:phrasing"/>
        </p>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="pre | h1 | hr" mode="_:flow">
    <xsl:element name="{local-name()}">
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:apply-templates select="node()[not(parent::hr)]" mode="_:phrasing"/>
    </xsl:element>
    <xsl:apply-templates select="self::hr/node()" mode="_:flow"/>
  </xsl:template>

  <xsl:template match="_:heading" mode="_:flow">
    <xsl:variable name="level" select="(@level, count(ancestor::section[_:heading]) + 1)[1]"/>
    <xsl:variable name="is-heading" select="normalize-space() and not(ancestor::th)"/>
    <xsl:element name="{if ($is-heading) then 'h' || min((6, max((2, xs:integer($level))))) else 'div'}">
      <xsl:sequence select="_:attributes(.) except @level"/>
      <xsl:apply-templates mode="_:phrasing"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*" mode="_:flow">
    <xsl:apply-templates select="." mode="_:phrasing"/>
  </xsl:template>

  <xsl:template match="*" mode="_:phrasing">
    <xsl:variable name="name" select="local-name()"/>
    <xsl:choose>
      <xsl:when test="map:contains($_:blocks, $name)">
        <span class="{('block', @class)}">
          <xsl:sequence select="_:attributes(.)[name() = ('id', 'lang', 'dir')]"/>
          <xsl:apply-templates mode="#current"/>
        </span>
      </xsl:when>
      <xsl:when test="$name = ('any', 'span') and not(@* except @inline)">
        <xsl:apply-templates mode="#current"/>
      </xsl:when>
      <xsl:when test="$name eq 'br'">
        <br><xsl:sequence select="_:attributes(.)"/></br>
        <xsl:apply-templates mode="#current"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:element name="{if ($name = ('any', 'a') or ($name eq 'dfn' and ancestor::dfn)
          or ($name = ('rt', 'rp') and not(parent::ruby)) or ($name eq 'ruby' and not(rt))) then 'span' else $name}">
          <xsl:sequence select="if (@*) then _:attributes(.) except @href else ()"/>
          <xsl:apply-templates mode="#current"/>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="img" mode="_:phrasing">
    <xsl:element name="{if (@src != '') then 'img' else 'span'}">
      <xsl:sequence select="_:attributes(.)[../@src != '' or name() eq 'id']"/>
      <xsl:value-of select="@alt[../@src = '']"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="m:math" mode="_:phrasing">
    <xsl:apply-templates select="." mode="_:math"/>
  </xsl:template>

  <xsl:template match="m:*" mode="_:phrasing">
    <math xmlns="http://www.w3.org/1998/Math/MathML"><xsl:apply-templates select="." mode="_:math"/></math>
  </xsl:template>

  <xsl:template match="m:*" mode="_:math">
    <xsl:copy copy-namespaces="no">
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:apply-templates mode="#current"/>
    </xsl:copy>
  </xsl:template>

  <!-- The notes of a link are referred to after it, since links do not nest. -->
  <xsl:template match="a[normalize-space(@href)]" mode="_:phrasing">
    <xsl:param name="in-link" select="false()" tunnel="yes"/>
    <xsl:variable name="is-empty" select="not(normalize-space() or .//(img | m:math))"/>
    <xsl:variable name="name" select="if ($is-empty and starts-with(@href, '#'))
      then key('_:drafted', substring(@href, 2))[1] ! _:name-of(.) else ()"/>
    <xsl:element name="{if ($in-link) then 'span' else 'a'}">
      <xsl:sequence select="_:attributes(.)[not($in-link) or name() = ('id', 'lang')]"/>
      <xsl:if test="$is-empty and not($name) and not(matches(@href, '^\w+:'))">
        <xsl:attribute name="class" select="'xref'"/>
      </xsl:if>
      <xsl:apply-templates select="node()[self::* or not($is-empty)]" mode="#current">
        <xsl:with-param name="in-link" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
      <xsl:value-of select="if ($is-empty) then ($name[.], _:guess-name(@href))[1] else ()"/>
    </xsl:element>
    <xsl:apply-templates select="outermost(.//(_:note | _:noteref))[not($in-link)]" mode="#current"/>
  </xsl:template>

  <!-- What to call the target of a cross-reference. -->
  <xsl:function name="_:name-of" as="xs:string?">
    <xsl:param name="target" as="element()"/>
    <xsl:variable name="title" select="$target/(self::h1 | self::_:heading | self::dt | header/h1 | _:heading | dt
      | (. | caption | figcaption | figcaption/*)/*[@class = ('title', 'label')] | self::figure/figcaption
      | self::_:note/@label)"/>
    <xsl:variable name="source" select="($target/@label, $title[@class = 'label'], $title, $target[self::dfn | self::code])[1]"/>
    <xsl:variable name="text" select="if ($source instance of attribute()) then normalize-space($source)
      else _:join($source//text()[not(ancestor::_:note except $target/ancestor-or-self::_:note)])"/>
    <xsl:sequence select="if ($text) then $text
      else if ($target/self::li/parent::ol) then string(count($target/preceding-sibling::li) + 1)
      else map {'table': 'the table', 'figure': 'the figure', 'pre': 'the example', 'p': 'the paragraph'}(local-name($target))"/>
  </xsl:function>

  <xsl:function name="_:guess-name" as="xs:string">
    <xsl:param name="href" as="xs:string"/>
    <xsl:sequence select="if (matches($href, '^\w+:')) then replace($href, '^mailto:', '')
      else translate((_:stem('/' || substring-before($href || '#', '#')), substring-after($href, '#'), $href)[.][1], '-_', '  ')"/>
  </xsl:function>

  <xsl:template match="_:note | _:noteref" mode="_:phrasing">
    <xsl:param name="labels" as="map(*)" tunnel="yes"/>
    <xsl:param name="in-link" select="false()" tunnel="yes"/>
    <xsl:variable name="to" select="string((@to, @id)[1])"/>
    <xsl:if test="not(@apart or $in-link)">
      <xsl:sequence select="self::_:noteref[@id][key('_:drafted', @id)[1] is .] ! _:anchor(.)"/>
      <a class="noteref" role="doc-noteref" href="#{$to}">
        <xsl:if test="map:contains($labels, $to) and key('_:references', $to)[1] is .">
          <xsl:attribute name="id" select="'cw-to-' || $to"/>
        </xsl:if>
        <xsl:value-of select="(self::_:noteref[normalize-space()] ! normalize-space(), $labels($to),
          key('_:drafted', $to)[1] ! _:name-of(.), '*')[1]"/>
      </a>
    </xsl:if>
  </xsl:template>

  <xsl:template match="_:note" mode="_:endnote">
    <xsl:param name="labels" as="map(*)" tunnel="yes"/>
    <xsl:variable name="reference" select="key('_:references', @id)[1]"/>
    <div class="footnote">
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:choose>
        <xsl:when test="$reference">
          <a class="label" role="doc-backlink" href="#cw-to-{@id}">
            <xsl:value-of select="($reference/self::_:noteref ! normalize-space(), $labels(string(@id)), '*')[.][1]"/>
          </a>
        </xsl:when>
        <xsl:otherwise>
          <span class="label">{@label}</span>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:text> </xsl:text>
      <div><xsl:apply-templates mode="_:flow"/></div>
    </div>
  </xsl:template>
</xsl:stylesheet>
