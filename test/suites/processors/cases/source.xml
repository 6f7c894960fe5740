<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE almanac [
  <!ATTLIST port id ID #IMPLIED>
  <!NOTATION png SYSTEM "image/png">
  <!ENTITY chart SYSTEM "https://example.org/chart.png" NDATA png>
  <!ENTITY office "Harbour Office">
]>
<?proof stage="2"?>
<almanac xmlns:m="urn:example:marks" year="2004">
  <title>Tides of the <em>outer</em> coast</title>
  <!-- Depths are in metres. -->
  <port id="bar" code="bar" coast="north" depth="5.5" tons="1200000">
    <name>Bar Head</name>
    <note>A café &amp; a <b>slip</b>; berths cost €5 when depth &lt; 3. Ask the &office;.</note>
  </port>
  <port id="elan" code="elan" coast="south" depth="12" tons="30">
    <name>Élan Quay</name>
    <note xml:lang="en-GB">See <ref to="bar"/> and "潮" 𝄞 ]]&gt; too.</note>
    <m:buoy m:colour="red"/>
  </port>
  <port id="cove" code="cove" coast="north" depth="2" tons="0.5">
    <name>Cove</name>
    <note xml:space="preserve"> <b>dries</b> </note>
  </port>
</almanac>
