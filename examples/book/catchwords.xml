<?xml version="1.0" encoding="UTF-8"?>
<document uri="/bookbinding/catchwords.xml" sort="2" xml:lang="en">
  <metadata>
    <title>Catchwords and signatures</title>
    <parent-uri>bookbinding</parent-uri>
    <parent-title>How a Book Holds Together</parent-title>
  </metadata>
  <body>
    <p>A binder could not be expected to read the book, or even to know its language. So the pages carried their own
      instructions, in the margin at the foot, where a reader's eye seldom goes.</p>
    <section id="catchword">
      <title>The catchword</title>
      <p>Under the last line of a gathering the scribe wrote the first word of the next. If that word and the top of
        the following leaf agreed, the two belonged together. Printers kept the habit, and many put one on every
        page.</p>
      <p>It is a modest device. A catchword says nothing about the book as a whole: it knows only its neighbour. Yet
        a heap of loose gatherings, each knowing its neighbour, can be put in order by anyone.</p>
    </section>
    <section id="signature">
      <title>The signature</title>
      <p>A signature is a letter at the foot of a gathering's first leaf: <em>A</em> for the first, <em>B</em> for
        the second. It does three things that a catchword cannot.</p>
      <ul>
        <li>It tells where a gathering goes with no other at hand.</li>
        <li>It shows at a glance that one is missing.</li>
        <li>It lets a corrected leaf take the place of a faulty one.</li>
      </ul>
    </section>
    <section id="collating">
      <title>Collating</title>
      <p>Before <a href="sewing.xml">sewing</a>, the binder runs a thumb down the corners and reads the marks off in
        turn. This is <em>collating</em>, and it is the last moment at which a mistake is cheap.</p>
    </section>
  </body>
</document>
