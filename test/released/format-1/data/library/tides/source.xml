<?xml version="1.0" encoding="UTF-8"?>
<document uri="/tides/source.xml">
  <title>Tides of the Estuary</title>
  <editor>Renée Example</editor>
  <toc>
    <toc-entry uri="/tides/moon.xml" sort="1">
      <title>The Moon</title>
      <toc-entry uri="/tides/moon.xml#pull"><title>Its pull</title></toc-entry>
    </toc-entry>
    <toc-entry uri="/tides/springs.xml" sort="2">
      <title>Spring Tides</title>
      <toc-entry uri="/tides/springs.xml#range"><title>Their range</title></toc-entry>
    </toc-entry>
    <toc-entry uri="/tides/neaps-a.xml" sort="3">
      <title>Neap Tides, last to arrive</title>
      <toc-entry uri="/tides/neaps-a.xml#quarters"><title>The quarters</title></toc-entry>
    </toc-entry>
    <toc-entry uri="/tides/tables.xml" sort="4"><title>Tide Tables</title></toc-entry>
  </toc>
</document>
