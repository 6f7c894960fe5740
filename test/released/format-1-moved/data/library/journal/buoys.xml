<article article-type="research-article" xml:lang="en">
  <front>
    <journal-meta>
      <journal-title-group><journal-title>Harbour Notes</journal-title></journal-title-group>
      <issn pub-type="epub">0000-0000</issn>
    </journal-meta>
    <article-meta>
      <article-id pub-id-type="doi">10.5555/harbour.1</article-id>
      <title-group><article-title>Buoys</article-title></title-group>
      <volume>02</volume>
      <issue>01</issue>
      <fpage>1</fpage>
    </article-meta>
  </front>
  <body><p>The channel was sounded at low water.</p></body>
</article>
