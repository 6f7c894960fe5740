<?xml version="1.0" encoding="UTF-8"?>
<document uri="/boat/k/source.xml">
  <title>Parts of a Boat</title>
  <editor>Kit Example</editor>
  <toc>
    <toc-entry uri="/boat/k/keel.xml" sort="keel"><title>Keel</title></toc-entry>
  </toc>
</document>
