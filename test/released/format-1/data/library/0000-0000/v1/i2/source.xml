<?xml version="1.0" encoding="UTF-8"?>
<document uri="/0000-0000/v1/i2/source.xml" xml:lang="en">
  <title>Harbour Notes, volume 1, issue 2</title>
  <issn>0000-0000</issn>
  <toc>
    <toc-entry uri="/journal/silt.xml" sort="2.000000005.000000000.000000000.000000000.000000009">
      <title>Silt at the Harbour Mouth</title>
      <author>Ada Example</author>
      <pages>5–9</pages>
      <doi>10.5555/harbour.1</doi>
      <subject>Surveys</subject>
      <toc-entry uri="/journal/silt.xml#soundings"><title>Soundings</title></toc-entry>
    </toc-entry>
  </toc>
</document>
