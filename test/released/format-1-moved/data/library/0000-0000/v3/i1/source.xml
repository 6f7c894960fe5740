<?xml version="1.0" encoding="UTF-8"?>
<document uri="/0000-0000/v3/i1/source.xml" xml:lang="en">
  <title>Harbour Notes, volume 3, issue 1</title>
  <issn>0000-0000</issn>
  <editor>Kit Example</editor>
  <toc>
    <toc-entry uri="/journal/dredging.xml" sort="2.000000001.000000000.000000000.000000000.000000001">
      <title>Dredging</title>
      <pages>1</pages>
      <doi>10.5555/harbour.2</doi>
    </toc-entry>
    <toc-entry uri="/journal/abstracts.xml" sort="2.000000009.000000000.000000000.000000000.000000009">
      <title>Abstracts</title>
      <pages>9</pages>
      <doi>10.5555/harbour.3</doi>
    </toc-entry>
  </toc>
</document>
