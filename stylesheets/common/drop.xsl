<?xml version="1.0" encoding="UTF-8"?>
<!--
  What all formats share: the parameter, the outputs, and how a book is named.

  The modes cw:book, cw:book-title, cw:title, cw:sort and cw:entry are the hooks of docs/formats.md. Names with the
  prefix _ are private. A built-in hook wraps its answer in _:derived where the drop did not state it, which is how
  a guess is told from an override.

  Each format declares itself to src/formats/ in a cw:format, whose "targets" may name a reader stylesheet that gives
  the text of a link to each id of a chapter. Below it, every value is a list of words, of which one must fit.
    cw:recognize  namespace (none by default, or #any), root, doctype (a lower-case word of its identifiers), attribute
                  (of the root, optionally "containing" a text) and child (among the first, #entity or #none). The
                  highest priority wins: 90 for a sure sign, 50 for a DOCTYPE, 40 for an attribute, 30 for a child, 0
                  for the name alone.
    cw:lists      Under a "root" (with an "attribute" that "is" a value), an include is listed and not expanded where all
                  its ancestors are "in", the nearest is a "parent" (if given), and its target is missing or among the
                  "divisions".
    cw:skip       The stylesheet never looks at these "elements", "except-in" others and "unless-root" is one of those.
                  "unless-holding" names attributes: an element that has or holds one of them is not skipped.
                  Under those roots it only copies them, and where their parent is one of "fold-in" it may see
                  processing instructions instead, as with cw:opaque.
    cw:opaque     "In" these elements, the stylesheet only copies what comes "after" the first of those children, "except"
                  for some elements. It sees a processing instruction instead, which is that content again in a result.
    cw:images     The "folders" in which a page looks for an image that is not where its name says.
    cw:hide       No page, search or export shows these "elements", nor those whose class attribute has a "class".

  A chapter's transform does not know its book. It says what is conditional or numbered, the master gives the filter,
  and src/toc/ joins the two. A source.xml result says so with these, none of which reaches the library.
    cw:filter     Under the root (for the book) or a master's entry (for that branch): cw:prop elements with "att",
                  "val" and "action" (include or exclude). Without "val" it is the attribute's default, and without
                  "att" the default of all the filter's "attributes". Values are split at the "separator" (white space
                  by default), and groups="true" reads name(a b). An element is left out where every value of some
                  attribute or group is excluded.
    cw:conditions Under the root: the "cure" for a title whose alternatives no filter decides.
    cw:key        Under the root: the text of the key "name".
    cw:target     Under the root: what a cw:ref to this "id" reads as.
    cw:requires   Under the root: a "file" that the drop can do without, but not in silence; whether it was "found", what
                  it is ("as"), and what follows "otherwise".
    cw:reuses     Under the root: a "file" that the drop takes pieces from.
    cw:piece      Under the root: what a drop says of the "work" that it belongs to (which is "guessed" where only agreement
                  makes it the book's title), its "ids", the "prev" and "next" piece, and whether it is front or back
                  "matter". A master with one is a whole book, with a "sort" key (perhaps "by-title") for a collection.
    cw:collection Under a master's root: the pieces in and below its folder are its book, though it lists none.
    cw:entry      Under a master's root: the attributes of the part that it becomes where another master lists it.
    @cw:derived   On an entry: "true" where its sort key was derived, and "title" where it is a title or a filing form.
    @cw:id        On a part's entry: the id by which chapters refer to it.
    @cw:if        On an entry: the conditions of its element and of those around it, as _:conditions writes them.
    @cw:label     An entry's stated label. Otherwise, under a master, cw:counter names the series that numbers it, in
                  cw:format (1, A, a, I or i); "." numbers it among its siblings, under the label above it.
                  cw:restart="true" starts every series afresh below an entry.
    @cw:section   On a master's entry: the id of the one section that it lists of its file. Where no section has that id, it
                  lists the whole file.
    @cw:toc       "no" keeps a master's entry in the reading order, but out of the TOC.
    @cw:scope     The key scope of a master's entry, such as "guide.admin.".
  A title holds text and, nested freely: cw:inline, whose "name" is an HTML element; cw:if, whose attributes are its
  conditions; and cw:key ("name") and cw:ref ("id"), whose content stands in where the book has no such key or target.

  With cw:batches="yes" on its root, a built-in runs on many drops in one call of the engine. A global variable is then
  reached through a function, so do without it where a long sequence in one is indexed.

  What runs for every drop declares few types and avoids regular expressions, which are slow in this engine.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="text.xsl"/>

  <xsl:param name="file" as="xs:string" required="yes"/>

  <xsl:output method="xml" encoding="UTF-8" omit-xml-declaration="yes"/>
  <!-- Named, so that an importing stylesheet's xsl:output does not reach these documents. -->
  <xsl:output name="_:xml" method="xml" encoding="UTF-8"/>

  <xsl:mode name="cw:book-title" on-no-match="deep-skip"/>

  <xsl:function name="_:book-title" as="xs:string">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="$root" mode="cw:book-title"/>
    </xsl:variable>
    <xsl:sequence select="_:join($title)"/>
  </xsl:function>

  <!-- The result of cw:book, as a book URI. It may have named the parent document. -->
  <xsl:function name="_:book-uri" as="xs:string">
    <xsl:param name="said" as="item()*"/>
    <xsl:sequence select="normalize-unicode(_:trim(string-join($said)))
      ! (if (contains('/' || . || '/', '//') or ends-with(., 'source.xml')) then _:trim-book-uri(.) else .)"/>
  </xsl:function>

  <xsl:function name="_:trim-book-uri">
    <xsl:param name="uri"/>
    <xsl:variable name="steps" select="tokenize(string($uri), '/')[.][position() lt last() or . ne 'source.xml']"/>
    <xsl:sequence select="if (exists($steps)) then string-join($steps, '/') else '_unfiled'"/>
  </xsl:function>

  <xsl:function name="_:folder-book" as="element(_:derived)">
    <_:derived>{_:book-uri(_:folder($file))}</_:derived>
  </xsl:function>

  <!-- One element for each different value. -->
  <xsl:function name="_:fields" as="element()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="values" as="xs:string*"/>
    <xsl:for-each select="distinct-values($values[.])">
      <xsl:element name="{$name}">{.}</xsl:element>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
