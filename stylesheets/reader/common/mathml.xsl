<?xml version="1.0" encoding="UTF-8"?>
<!-- MathML as it came, but for what browsers have dropped from it and would show with another meaning. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1998/Math/MathML" xpath-default-namespace="http://www.w3.org/1998/Math/MathML"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- A to Z and a to z in the variants that no font style can stand in for. -->
  <xsl:variable name="_:alphabets" as="map(xs:string, xs:string)" select="map {
    'script': '𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵𝒶𝒷𝒸𝒹ℯ𝒻ℊ𝒽𝒾𝒿𝓀𝓁𝓂𝓃ℴ𝓅𝓆𝓇𝓈𝓉𝓊𝓋𝓌𝓍𝓎𝓏',
    'bold-script': '𝓐𝓑𝓒𝓓𝓔𝓕𝓖𝓗𝓘𝓙𝓚𝓛𝓜𝓝𝓞𝓟𝓠𝓡𝓢𝓣𝓤𝓥𝓦𝓧𝓨𝓩𝓪𝓫𝓬𝓭𝓮𝓯𝓰𝓱𝓲𝓳𝓴𝓵𝓶𝓷𝓸𝓹𝓺𝓻𝓼𝓽𝓾𝓿𝔀𝔁𝔂𝔃',
    'fraktur': '𝔄𝔅ℭ𝔇𝔈𝔉𝔊ℌℑ𝔍𝔎𝔏𝔐𝔑𝔒𝔓𝔔ℜ𝔖𝔗𝔘𝔙𝔚𝔛𝔜ℨ𝔞𝔟𝔠𝔡𝔢𝔣𝔤𝔥𝔦𝔧𝔨𝔩𝔪𝔫𝔬𝔭𝔮𝔯𝔰𝔱𝔲𝔳𝔴𝔵𝔶𝔷',
    'bold-fraktur': '𝕬𝕭𝕮𝕯𝕰𝕱𝕲𝕳𝕴𝕵𝕶𝕷𝕸𝕹𝕺𝕻𝕼𝕽𝕾𝕿𝖀𝖁𝖂𝖃𝖄𝖅𝖆𝖇𝖈𝖉𝖊𝖋𝖌𝖍𝖎𝖏𝖐𝖑𝖒𝖓𝖔𝖕𝖖𝖗𝖘𝖙𝖚𝖛𝖜𝖝𝖞𝖟',
    'double-struck': '𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ𝕒𝕓𝕔𝕕𝕖𝕗𝕘𝕙𝕚𝕛𝕜𝕝𝕞𝕟𝕠𝕡𝕢𝕣𝕤𝕥𝕦𝕧𝕨𝕩𝕪𝕫'}"/>

  <xsl:template match="Q{http://www.w3.org/1998/Math/MathML}*" priority="9">
    <xsl:element name="{local-name()}">
      <xsl:sequence select="@*[not(namespace-uri())], _:attribute('id', @xml:id)"/>
      <xsl:apply-templates select="node() except annotation-xml"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="mi/text()" priority="9">
    <xsl:variable name="alphabet" select="(ancestor::*/@mathvariant)[last()] ! $_:alphabets(string())"/>
    <xsl:value-of select="if ($alphabet) then translate(., 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz', $alphabet) else ."/>
  </xsl:template>

  <xsl:template match="mfenced" priority="10">
    <xsl:variable name="separators" select="string-to-codepoints(replace((@separators, ',')[1], '\s', ''))"/>
    <mrow>
      <xsl:sequence select="_:attribute('id', (@xml:id, @id)[1])"/>
      <mo fence="true" form="prefix">{(@open, '(')[1]}</mo>
      <xsl:for-each select="*">
        <xsl:variable name="gap" select="position() - 1"/>
        <xsl:if test="$gap gt 0 and exists($separators)">
          <mo separator="true">{codepoints-to-string(($separators[$gap], $separators[last()])[1])}</mo>
        </xsl:if>
        <xsl:apply-templates select="."/>
      </xsl:for-each>
      <mo fence="true" form="postfix">{(@close, ')')[1]}</mo>
    </mrow>
  </xsl:template>

  <!-- Its first cell is its label, which goes last. -->
  <xsl:template match="mlabeledtr" priority="10">
    <mtr>
      <xsl:sequence select="_:attribute('id', (@xml:id, @id)[1])"/>
      <xsl:apply-templates select="tail(*), head(*)"/>
    </mtr>
  </xsl:template>
</xsl:stylesheet>
