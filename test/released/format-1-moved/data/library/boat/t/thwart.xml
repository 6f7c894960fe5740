<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title level="a">Thwart</title><title level="m">Parts of a Boat</title></titleStmt>
    </fileDesc>
  </teiHeader>
  <text><body><p>Thwart, as the yard knows it.</p></body></text>
</TEI>
