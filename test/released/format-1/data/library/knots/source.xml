<?xml version="1.0" encoding="UTF-8"?>
<document uri="/knots/source.xml" xml:lang="en">
  <title>Knots</title>
  <toc>
    <toc-entry uri="/knots/reef.dita"><title>The Reef Knot</title></toc-entry>
    <toc-entry uri="/knots/bowline.dita"><title>A Bowline in Hemp</title></toc-entry>
  </toc>
</document>
