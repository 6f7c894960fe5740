<document uri="/tides/neaps-a.xml" sort="3">
  <metadata>
    <title>Neap Tides, last to arrive</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  </metadata>
  <body>
    <section id="quarters"><title>The quarters</title><p>The range is smallest just after the quarters.</p></section>
  </body>
</document>
