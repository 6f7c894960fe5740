<document uri="/tides/springs.xml" sort="2">
  <metadata>
    <title>Spring Tides</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  <dc:source xmlns:dc="http://purl.org/dc/elements/1.1/" uri="/tides/source.xml">Tides</dc:source></metadata>
  <body>
    <section id="range"><title>Their range</title><p>The range is greatest just after a new or full moon.</p></section>
  </body>
</document>
