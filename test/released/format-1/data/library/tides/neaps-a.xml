<document uri="/tides/neaps-a.xml" sort="3">
  <metadata>
    <title>Neap Tides, last to arrive</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  <dc:source xmlns:dc="http://purl.org/dc/elements/1.1/" uri="/tides/source.xml">Tides</dc:source></metadata>
  <body>
    <section id="quarters"><title>The quarters</title><p>The range is smallest just after the quarters.</p></section>
  </body>
</document>
