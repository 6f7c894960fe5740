<chapter xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude" version="5.0" xml:id="launching">
  <title>Launching</title>
  <xi:include href="caution.xml"/>
  <section xml:id="slipway">
    <title>The slipway</title>
    <para>Walk the boat down stern first. Then see <xref linkend="feathering"/>.</para>
  </section>
</chapter>
