<?xml version="1.0" encoding="UTF-8"?>
<!-- EXSLT's dates and times. Text that is no date gives NaN or an empty string. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:date-of">
    <xsl:param name="value"/>
    <xsl:sequence select="let $text := normalize-space(string($value[1])) return
      if ($text castable as xs:dateTime) then xs:date(xs:dateTime($text))
      else $text[. castable as xs:date] ! xs:date(.)"/>
  </xsl:function>

  <xsl:function name="catchword-support:time-of">
    <xsl:param name="value"/>
    <xsl:sequence select="let $text := normalize-space(string($value[1])) return
      if ($text castable as xs:dateTime) then xs:time(xs:dateTime($text))
      else $text[. castable as xs:time] ! xs:time(.)"/>
  </xsl:function>

  <!-- A year, or a year and a month, gives only the parts that it has. -->
  <xsl:function name="catchword-support:date-part">
    <xsl:param name="value"/>
    <xsl:param name="picture"/>
    <xsl:variable name="text" select="normalize-space(string($value[1]))"/>
    <xsl:variable name="whole" select="
      if (matches($text, '^\d{4}$') and starts-with($picture, '[Y')) then $text || '-01-01'
      else if (matches($text, '^\d{4}-\d\d$') and matches($picture, '^.[YM]')) then $text || '-01'
      else $text"/>
    <xsl:sequence select="string(format-date(catchword-support:date-of($whole), $picture))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.date-time">
    <xsl:sequence select="format-dateTime(current-dateTime(), '[Y0001]-[M01]-[D01]T[H01]:[m01]:[s01][Z]')"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.date">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="string(catchword-support:date-of($text))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.time">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="string(catchword-support:time-of($text))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.year">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[Y]'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.leap-year">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="let $year := catchword-support:date-part($text, '[Y0001]') return
      if ($year) then ($year || '-02-29') castable as xs:date else number(())"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.month-in-year">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[M]'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.month-name">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="catchword-support:date-part($text, '[MNn]')"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.month-abbreviation">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="substring(catchword-support:date-part($text, '[MNn]'), 1, 3)"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.week-in-year">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[W]'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-in-year">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[d]'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-in-month">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[D]'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-of-week-in-month">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="ceiling(number(catchword-support:date-part($text, '[D]')) div 7)"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-in-week">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(catchword-support:date-part($text, '[F1]')) mod 7 + 1"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-name">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="catchword-support:date-part($text, '[FNn]')"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.day-abbreviation">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="substring(catchword-support:date-part($text, '[FNn]'), 1, 3)"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.hour-in-day">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(hours-from-time(catchword-support:time-of($text)))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.minute-in-hour">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(minutes-from-time(catchword-support:time-of($text)))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.second-in-minute">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number(seconds-from-time(catchword-support:time-of($text)))"/>
  </xsl:function>

  <!-- Without a time zone it is in UTC. -->
  <xsl:function name="catchword-support:instant-of">
    <xsl:param name="value"/>
    <xsl:sequence select="let $text := normalize-space(string($value[1])) return
      (if ($text castable as xs:dateTime) then xs:dateTime($text) else xs:dateTime(catchword-support:date-of($text)))
      ! adjust-dateTime-to-timezone(., xs:dayTimeDuration('PT0S'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.difference">
    <xsl:param name="start"/>
    <xsl:param name="end"/>
    <xsl:sequence select="string(catchword-support:instant-of($end) - catchword-support:instant-of($start))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.seconds">
    <xsl:param name="text" catchword-support:default="string(current-dateTime())"/>
    <xsl:sequence select="number((
      if (string($text[1]) castable as xs:dayTimeDuration) then xs:dayTimeDuration(string($text[1]))
      else catchword-support:instant-of($text) - xs:dateTime('1970-01-01T00:00:00Z')) div xs:dayTimeDuration('PT1S'))"/>
  </xsl:function>

  <xsl:function name="catchword-support:dates-and-times.add">
    <xsl:param name="start"/>
    <xsl:param name="length"/>
    <xsl:variable name="text" select="normalize-space(string($start[1]))"/>
    <xsl:variable name="duration" select="string($length[1])[. castable as xs:duration] ! xs:duration(.)"/>
    <xsl:variable name="rest" select="xs:dayTimeDuration($duration)"/>
    <xsl:variable name="date" select="catchword-support:date-of($text)"/>
    <xsl:variable name="from" select="
      if ($text castable as xs:dateTime) then xs:dateTime($text)
      else if ($rest ! contains(string(), 'T') and $rest ne xs:dayTimeDuration('PT0S')) then xs:dateTime($date)
      else $date"/>
    <xsl:sequence select="string($from + xs:yearMonthDuration($duration) + $rest)"/>
  </xsl:function>
</xsl:stylesheet>
