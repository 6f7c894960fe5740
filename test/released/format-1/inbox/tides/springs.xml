<document uri="/tides/springs.xml" sort="2">
  <metadata>
    <title>Spring Tides, revised</title>
    <parent-uri>tides</parent-uri>
    <parent-title>Tides</parent-title>
  </metadata>
  <body>
    <section id="range"><title>Their range</title><p>The range is greatest just after a new or full moon.</p></sektion>
  </body>
</document>
