<document uri="/tides/moon.xml" sort="1">
  <metadata>
    <title>The Moon</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  <dc:source xmlns:dc="http://purl.org/dc/elements/1.1/" uri="/tides/source.xml">Tides</dc:source></metadata>
  <body>
    <section id="pull"><title>Its pull</title><p>The sea rises twice in a lunar day.</p></section>
  </body>
</document>
