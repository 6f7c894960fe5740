<?xml version="1.0" encoding="UTF-8"?>
<document uri="/bookbinding/sewing.xml" sort="3" xml:lang="en">
  <metadata>
    <title>Sewing</title>
    <parent-uri>bookbinding</parent-uri>
    <parent-title>How a Book Holds Together</parent-title>
  </metadata>
  <body>
    <p>Thread passes along the inside of each fold and out through the spine, where it takes hold of the gathering
      before. No one stitch holds the book; each holds only its neighbour.</p>
    <section id="supports">
      <title>Cords and tapes</title>
      <p>Most bindings are sewn around supports that run across the spine. Cords leave the raised bands of an old
        leather back. Tapes lie flat, and let the book open wider.</p>
    </section>
    <section id="kettle-stitch">
      <title>The kettle stitch</title>
      <p>At the head and the tail the thread makes a small knot around the stitch below, and turns into the next
        gathering. Pulled too tight it pinches the spine; left slack it lets the leaves shift.</p>
    </section>
  </body>
</document>
