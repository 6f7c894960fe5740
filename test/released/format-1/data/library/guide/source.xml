<?xml version="1.0" encoding="UTF-8"?>
<document uri="/guide/source.xml" xml:lang="en">
  <title>A Guide to Rowing</title>
  <toc>
    <toc-entry uri="/guide/launching.xml">
      <title>Launching</title>
      <toc-entry uri="/guide/launching.xml#slipway"><title>The slipway</title></toc-entry>
    </toc-entry>
    <toc-entry kind="part">
      <title>Afloat</title>
      <toc-entry uri="/guide/feathering.xml"><title>Feathering</title></toc-entry>
    </toc-entry>
  </toc>
</document>
