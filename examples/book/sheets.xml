<?xml version="1.0" encoding="UTF-8"?>
<document uri="/bookbinding/sheets.xml" sort="1" xml:lang="en">
  <metadata>
    <title>Sheets and gatherings</title>
    <parent-uri>bookbinding</parent-uri>
    <parent-title>How a Book Holds Together</parent-title>
  </metadata>
  <body>
    <p>A book is not printed a page at a time. It is printed on large sheets, with several pages to a side, in an
      order that makes sense only after the sheet is folded.</p>
    <section id="folding">
      <title>Folding</title>
      <p>Each fold doubles the number of leaves, and the old names for the sizes of books come from that count.</p>
      <table>
        <tr><th>Format</th><th>Folds</th><th>Leaves</th><th>Pages</th></tr>
        <tr><td>Folio</td><td>1</td><td>2</td><td>4</td></tr>
        <tr><td>Quarto</td><td>2</td><td>4</td><td>8</td></tr>
        <tr><td>Octavo</td><td>3</td><td>8</td><td>16</td></tr>
      </table>
    </section>
    <section id="gathering">
      <title>Gathering</title>
      <p>A folded sheet, or a few tucked into one another, is a <em>gathering</em>. They come off the press on
        different days and in no useful order, so someone has to walk along a bench and take one from each pile.
        The <a href="catchwords.xml">next chapter</a> is about how that person knew which came next.</p>
    </section>
  </body>
</document>
