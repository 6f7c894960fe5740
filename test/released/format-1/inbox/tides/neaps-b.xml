<document uri="/tides/neaps-b.xml" sort="3">
  <metadata>
    <title>Neap Tides, second to arrive</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  </metadata>
  <body>
    <section id="quarters"><title>The quarters</title><p>The range is smallest at the quarters.</p></section>
  </body>
</document>
