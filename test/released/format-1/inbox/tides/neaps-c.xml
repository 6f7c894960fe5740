<document uri="/tides/neaps-c.xml" sort="3">
  <metadata>
    <title>Neap Tides, first to arrive</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  </metadata>
  <body>
    <section id="quarters"><title>The quarters</title><p>The range is small.</p></section>
  </body>
</document>
