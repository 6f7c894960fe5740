import { chapter } from '../support/chapters.js';
import { PNG } from '../support/sample-books.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1">';
const MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML"';

/** Well-formed drops that would make an invalid EPUB if they went into it as they are. */
export const AWKWARD_BOOKS = {
  'odd/1.xml': chapter(1, {
    book: 'odd',
    name: 'a b &amp; é.xml',
    title: '&lt;script&gt; &amp; co',
    bookTitle: '&lt;b&gt;"Odd" &amp; even',
    body: `<section id="1 é%"><title>Ids</title><p id="twice">a</p><p id="twice">b</p></section>
      <p>A <div>block <ul>in<li>a</li></ul></div> paragraph <a href="#twice">a <a href="2.xml">link</a> in a link</a></p>
      <li>astray</li><td>astray</td><dl><dd>first</dd><dt>last</dt></dl><table><p>loose</p></table><table/><ul/>
      <p><a href="gone.xml">gone</a> <a href="2.xml#gone">half gone</a> <a href="../far/1.xml">far</a> <a href="">empty</a>
        <a href="http://example.org/a b|c#d#e">loose</a> <a href="javascript:void(0)">script</a> <a href="notes.txt">asset</a></p>
      <p><img src="png.jpg"/><img src="gone.png" alt="gone"/><img src="empty.png"/><img src="https://example.org/a.png"/>
        <img src="torn.svg"/><img src="a.webp"/><img src="plain.svg"/><img src="active.svg"/><img src="data:image/png;base64,${PNG.toString('base64')}"/></p>
      <p lang="not a language" dir="up">${MATH} display="inline"><mfenced><mi>x</mi><mi>y</mi></mfenced></math></p>
      <ol start="x"><li>one</li></ol><ruby>潮<rt>しお</rt></ruby><rt>astray</rt><dfn>a <dfn>b</dfn></dfn>
      <figure><figcaption>one</figcaption><p>between</p><figcaption>two</figcaption></figure>`,
  }),
  'odd/2.xml': chapter(2, { book: 'odd', bookTitle: '&lt;b&gt;"Odd" &amp; even', body: '' }),
  'odd/notes.txt': 'notes',
  'odd/png.jpg': PNG,
  'odd/torn.svg': SVG,
  'odd/a.webp': Buffer.from('RIFF\xff\0\0\0WEBP', 'latin1'),
  'odd/empty.png': '',
  'odd/plain.svg': `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">${SVG}<rect width="1" height="1"/></svg>`,
  'odd/active.svg': `${SVG}<script>void 0</script></svg>`,
  'far/1.xml': chapter(1, { book: 'far', title: 'المد', bookTitle: 'البحر' }).replace('sort=', 'xml:lang="ar" sort='),
  'bare/book.xml': '<book xmlns="http://docbook.org/ns/docbook"><info><title>Nothing yet</title></info></book>',
};
