<?xml version="1.0" encoding="UTF-8"?>
<document uri="/0000-0000/v02/i01/source.xml" xml:lang="en">
  <title>The Buoy Number</title>
  <issn>0000-0000</issn>
  <toc>
    <toc-entry uri="/journal/buoys.xml" sort="2.000000001.000000000.000000000.000000000.000000001">
      <title>Buoys</title>
      <pages>1</pages>
      <doi>10.5555/harbour.1</doi>
    </toc-entry>
  </toc>
</document>
