<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title level="a">Keel</title><title level="m">Parts of a Boat</title></titleStmt>
    </fileDesc>
  </teiHeader>
  <text><body><p>Keel, as the yard knows it.</p></body></text>
</TEI>
