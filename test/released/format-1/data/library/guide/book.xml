<book xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude" version="5.0" xml:lang="en">
  <info><title>A Guide to Rowing</title></info>
  <xi:include href="launching.xml"/>
  <part xml:id="afloat">
    <title>Afloat</title>
    <xi:include href="feathering.xml"/>
  </part>
</book>
