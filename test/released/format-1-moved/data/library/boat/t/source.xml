<?xml version="1.0" encoding="UTF-8"?>
<document uri="/boat/t/source.xml">
  <title>Parts of a Boat</title>
  <toc>
    <toc-entry uri="/boat/t/thwart.xml" sort="thwart"><title>Thwart</title></toc-entry>
  </toc>
</document>
