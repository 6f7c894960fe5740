<article article-type="research-article" xml:lang="en">
  <front>
    <journal-meta>
      <journal-title-group><journal-title>Harbour Notes</journal-title></journal-title-group>
      <issn pub-type="epub">0000-0000</issn>
    </journal-meta>
    <article-meta>
      <article-id pub-id-type="doi">10.5555/harbour.1</article-id>
      <article-categories><subj-group subj-group-type="heading"><subject>Surveys</subject></subj-group></article-categories>
      <title-group><article-title>Silt at the Harbour Mouth</article-title></title-group>
      <contrib-group>
        <contrib contrib-type="author"><name><surname>Example</surname><given-names>Ada</given-names></name></contrib>
      </contrib-group>
      <volume>1</volume>
      <issue>2</issue>
      <fpage>5</fpage>
      <lpage>9</lpage>
    </article-meta>
  </front>
  <body>
    <sec id="soundings"><title>Soundings</title><p>The channel was sounded at low water.</p></sec>
  </body>
</article>
