<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:date="http://exslt.org/dates-and-times" exclude-result-prefixes="date">
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <values>
      <v><xsl:value-of select="date:date('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:time('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:year('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:leap-year('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:month-in-year('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:month-name('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:month-abbreviation('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:week-in-year('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-in-year('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-in-month('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-of-week-in-month('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-in-week('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-name('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:day-abbreviation('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:hour-in-day('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:minute-in-hour('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:second-in-minute('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:seconds('2004-03-09T14:05:06Z')"/></v>
      <v><xsl:value-of select="date:year('2004')"/></v>
      <v><xsl:value-of select="date:month-name('2004-12')"/></v>
      <v><xsl:value-of select="date:day-in-week('2004-03-07')"/></v>
      <v><xsl:value-of select="date:year('soon')"/></v>
      <v><xsl:value-of select="date:add('2004-01-31', 'P1M2D')"/></v>
      <v><xsl:value-of select="date:add('2004-01-31T10:00:00Z', '-PT11H')"/></v>
      <v><xsl:value-of select="date:difference('2004-01-01', '2004-03-01')"/></v>
      <v><xsl:value-of select="date:seconds('PT2M')"/></v>
      <v><xsl:value-of select="date:year() = date:year(date:date-time())"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
