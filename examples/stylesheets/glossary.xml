<?xml version="1.0" encoding="UTF-8"?>
<glossary xml:lang="en">
  <title>A Binder’s Words</title>
  <entry id="quire" topic="paper">
    <title>Quire</title>
    <p>Sheets folded one inside another, ready to be sewn.</p>
  </entry>
  <entry id="awl" topic="tools">
    <title>Awl</title>
    <p>A point on a handle, which pierces the fold for the needle.</p>
  </entry>
  <entry id="deckle" topic="paper">
    <title>Deckle edge</title>
    <p>The soft, uneven edge that a sheet has when it leaves the mould.</p>
  </entry>
</glossary>
