<document uri="/tides/moon.xml" sort="1">
  <metadata>
    <title>The Moon</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  </metadata>
  <body>
    <section id="pull"><title>Its pull</title><p>The sea rises twice in a lunar day.</p></section>
  </body>
</document>
