<chapter xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="feathering">
  <title>Feathering</title>
  <para>Turn the blade flat as it leaves the water.</para>
  <mediaobject><imageobject><imagedata fileref="images/oar.svg"/></imageobject></mediaobject>
</chapter>
