<?xml version="1.0" encoding="UTF-8"?>
<document uri="/bookbinding/contents.xml" sort="10" xml:lang="en">
  <metadata>
    <title>The table of contents</title>
    <parent-uri>bookbinding</parent-uri>
    <parent-title>How a Book Holds Together</parent-title>
  </metadata>
  <body>
    <p>The first pages of a book were usually the last to be printed. No one could set the table of contents until
      every chapter had its page numbers, which is why front matter still has numbers of its own.</p>
    <section id="last">
      <title>Why it comes last</title>
      <p>A table of contents depends on everything else. Add a chapter, move one or strike one out, and it is wrong
        until someone makes it again.</p>
    </section>
    <section id="try-it">
      <title>Try it</title>
      <p>This chapter has the sort key 10, and so it follows chapter 3. Open <code>inbox/contents.xml</code>, change
        <code>sort="10"</code> to <code>sort="0"</code>, and save. It will have moved before you look back.</p>
    </section>
  </body>
</document>
