import { expect, test } from 'vitest';
import { asXml } from '../../src/formats/prose/as-xml.js';
import { parseXml } from '../../src/xml/parse-xml.js';

function xhtml(file, content) {
  const xml = asXml({ path: file, file }, Buffer.from(content)).toString();
  parseXml(xml, { file });
  return xml.slice(xml.indexOf('<body>') + '<body>'.length, xml.lastIndexOf('</body>')).replaceAll('\n', '');
}

test('Markdown headings open sections, with distinct ids and their attributes', () => {
  expect(xhtml('a.md', '# Tides {#top}\n## Ebb & `flow`\n## Ebb & `flow`\n### Sets {a, b}\n# End {props="x y"}')).toBe(
    '<section id="top"><h1>Tides</h1><section id="ebb--flow"><h2>Ebb &amp; <code>flow</code></h2></section>' +
      '<section id="ebb--flow-1"><h2>Ebb &amp; <code>flow</code></h2><section id="sets-a-b"><h3>Sets {a, b}</h3></section></section></section>' +
      '<section props="x y" id="end"><h1>End</h1></section>',
  );
});

test('front matter titles a file and is not shown; footnotes and definition lists are read', () => {
  expect(xhtml('a.md', '---\r\nid: a\r\ntitle: "Neap <tides>"\r\n---\r\nEbb[^n]\n: Out\n\n[^n]: Slow')).toBe(
    '<h1>Neap &lt;tides&gt;</h1><dl><dt>Ebb<a role="doc-noteref" href="#cw-note-1"></a></dt><dd>Out</dd></dl>' +
      '<aside role="doc-footnote" id="cw-note-1"><p>Slow</p></aside>',
  );
});

test('any HTML becomes well-formed, without its scripts', () => {
  expect(
    xhtml(
      'a.html',
      '<p @click=x a:b=c xmlns=d>1<br/>&nbsp;<a id="e"/>2\u0001<o:p>3</o:p><script>4</script><!-- -- -->',
    ),
  ).toBe('<p>1<br></br>\u00a0<a id="e"></a>2\ufffd<span>3</span></p>');
});

test('HTML is read in the encoding that it declares, else in UTF-8 or windows-1252', () => {
  expect(xhtml('a.html', Buffer.from('<meta charset=koi8-r><p>\xc4\xc1', 'latin1'))).toBe('<p>да</p>');
  expect(xhtml('a.html', Buffer.from('<p>\x93é', 'latin1'))).toBe('<p>“é</p>');
  expect(() => xhtml('a.md', Buffer.from('# é.', 'latin1'))).toThrow(/UTF-8/);
});

test('what a stylesheet published under the name of an HTML file stays as it is', () => {
  const bytes = Buffer.from('<document/>');
  expect(asXml({ path: 'a.html', file: 'a.xml' }, bytes)).toBe(bytes);
});
