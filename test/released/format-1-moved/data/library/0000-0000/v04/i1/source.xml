<?xml version="1.0" encoding="UTF-8"?>
<document uri="/0000-0000/v04/i1/source.xml" xml:lang="en">
  <title>Harbour Notes, volume 04, issue 1</title>
  <issn>0000-0000</issn>
  <editor>Max Example</editor>
  <toc>
    <toc-entry uri="/journal/moorings.xml" sort="2.000000001.000000000.000000000.000000000.000000001">
      <title>Moorings</title>
      <pages>1</pages>
      <doi>10.5555/harbour.4</doi>
    </toc-entry>
  </toc>
</document>
