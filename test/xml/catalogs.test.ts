import { describe, expect, test } from 'vitest';
import { XmlCatalogs } from '../../src/xml/catalogs/xml-catalogs.js';
import { readXml } from '../../src/xml/read-xml.js';
import { textOf } from '../../src/xml/tree/tree.js';
import { xmlCatalog } from '../support/stylesheets.js';

const FILES = {
  '/c/main.xml': xmlCatalog(`
    <public publicId="-//Tides//DTD  Book//EN" uri="book/book.dtd"/>
    <system systemId="http://tides.example/old.dtd" uri="old.dtd"/>
    <systemSuffix systemIdSuffix="/map.dtd" uri="map.dtd"/>
    <rewriteURI uriStartString="http://tides.example/xsl/" rewritePrefix="xsl/"/>
    <rewriteURI uriStartString="http://tides.example/xsl/2/" rewritePrefix="newer/"/>
    <uri name="urn:tides:remote" uri="http://elsewhere.example/a.xml"/>
    <group prefer="system" xml:base="grouped/"><public publicId="-//Tides//DTD Shy//EN" uri="shy.dtd"/></group>
    <delegatePublic publicIdStartString="-//Moon//" catalog="moon.xml"/>
    <nextCatalog catalog="missing.xml"/><nextCatalog catalog="next.xml"/>`),
  '/c/moon.xml': xmlCatalog('<public publicId="-//Moon//DTD Full//EN" uri="full.dtd"/>'),
  '/c/next.xml': xmlCatalog(`<nextCatalog catalog="main.xml"/><uri name="urn:tides:words" uri="words.xml"/>
    <public publicId="-//Moon//DTD New//EN" uri="new.dtd"/>`),
  '/c/book/book.dtd': '<!ENTITY % names SYSTEM "names.ent">%names;<!ENTITY secret SYSTEM "../../secret.txt">',
  '/c/book/names.ent': '<!ENTITY sea "North Sea">',
  '/secret.txt': 'for nobody',
};
const catalogs = () => new XmlCatalogs(['/c/main.xml'], (path) => FILES[path] && Buffer.from(FILES[path]));

test.for([
  ['-//Tides//DTD Book//EN', 'book.dtd', '/c/book/book.dtd'],
  ['-//Tides//DTD Book//EN', 'http://tides.example/old.dtd', '/c/old.dtd'],
  [undefined, 'urn:publicid:-:Tides:DTD+Book:EN', '/c/book/book.dtd'],
  [undefined, '../dtd/map.dtd', '/c/map.dtd'],
  ['-//Tides//DTD Shy//EN', 'shy.dtd', undefined],
  [undefined, 'urn:publicid:-:Tides:DTD+Shy:EN', '/c/grouped/shy.dtd'],
  ['-//Moon//DTD Full//EN', 'moon.dtd', '/c/full.dtd'],
  ['-//Moon//DTD New//EN', 'moon.dtd', undefined],
])('the identifiers %s and %s lead to %s', ([publicId, systemId, path]) => {
  expect(catalogs().resolveEntity(publicId, systemId)).toBe(path);
});

test.for([
  ['http://tides.example/xsl/a b.xsl', '/c/xsl/a b.xsl'],
  ['http://tides.example/xsl/2/a.xsl', '/c/newer/a.xsl'],
  ['urn:tides:words', '/c/words.xml'],
  ['urn:tides:remote', undefined],
  ['urn:tides:none', undefined],
  ['http://tides.example/xsl/../../secret.txt', undefined],
  ['http://tides.example/xsl/%2e%2e/%2e%2e/secret.txt', undefined],
  ['http://tides.example/xsl/..%2F..%2Fsecret.txt', undefined],
])('the URI %s leads to %s', ([uri, path]) => {
  expect(catalogs().resolveUri(uri)).toBe(path);
});

describe('a document', () => {
  const read = (content, open = () => undefined) =>
    readXml(Buffer.from(`<!DOCTYPE a PUBLIC "-//Tides//DTD Book//EN" "book.dtd"><a>${content}</a>`), {
      file: 'a.xml',
      catalogs: catalogs(),
      open,
    });

  test('has the entities of the DTD that a catalog maps, unless a DTD lies beside it', () => {
    expect(textOf(read('&sea;').root)).toBe('North Sea');
    expect(textOf(read('&sea;', () => Buffer.from('<!ENTITY sea "Baltic">')).root)).toBe('Baltic');
  });

  test('reaches no other file through that DTD', () => {
    const { text, warnings } = read('&secret;');
    expect(text).not.toContain('for nobody');
    expect(warnings).toMatchObject([{ code: 'missing-file' }]);
  });
});
