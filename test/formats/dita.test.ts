import { expect, test } from 'vitest';
import { ditaMap, topic, topicrefs } from './drops.js';
import { given } from './given.js';

const keyword = (key, text) =>
  `<keydef keys="${key}"><topicmeta><keywords><keyword>${text}</keyword></keywords></topicmeta></keydef>`;

test(
  'a bookmap gives parts, headings, submaps, navigation titles and repeats',
  given(
    {
      'book/book.ditamap': `<bookmap xml:lang="sv"><booktitle><mainbooktitle>Tides</mainbooktitle></booktitle>
        <frontmatter><booklists><toc/></booklists><preface href="z.dita"/></frontmatter>
        <part navtitle="Sea"><chapter href="sub/sub.ditamap" format="ditamap"/></part>
        <appendix href="a.dita" locktitle="yes"><topicmeta><navtitle>Again</navtitle></topicmeta></appendix>
        <reltable><relrow><relcell>${topicrefs('z.dita')}</relcell></relrow></reltable></bookmap>`,
      'book/sub/sub.ditamap': ditaMap(
        'Not shown',
        `<topichead navtitle="Water"><topicgroup><topicref href="b.xml">${topicrefs('../a.dita', 'gone.dita')}</topicref></topicgroup></topichead>
        <topicref href="https://example.invalid/x.dita" scope="external"/><topicref href="chart.pdf" format="pdf"/>`,
      ),
      'book/z.dita': topic('Long preface', '<titlealts><navtitle>Preface</navtitle></titlealts>'),
      'book/sub/b.xml':
        '<task id="b"><title>Ebb<fn>No.</fn></title><taskbody><example><title>Slack</title></example></taskbody></task>',
      'book/a.dita':
        '<special id="a" class="- topic/topic special/special "><name class="- topic/title ">Flood</name></special>',
    },
    ({ outline, head, books, problems }) => {
      expect(books('book')).toEqual(['book']);
      expect(head('book')).toMatch(/xml:lang="sv".*<title>Tides<\/title>/s);
      expect(outline('book')).toEqual([
        'Preface',
        '[Sea]',
        '  [Water]',
        '    Ebb',
        '      #Slack',
        '      Flood',
        'Again',
      ]);
      expect(problems('book')).toEqual([
        'warning listed-asset book/book.ditamap',
        'warning listed-asset book/book.ditamap',
        'warning missing-file book/book.ditamap',
      ]);
    },
  ),
);

test(
  'keys name topics and fill in titles; the shallowest definition wins, and a topic that is only a resource has no entry',
  given(
    {
      'keys/main.ditamap': ditaMap(
        '<keyword keyref="product"/> <ph conkeyref="words/kind"/>',
        `<mapref href="common/keys.ditamap"/>${keyword('product', 'Gauge')}
        <topicref keyref="alias"/><topicref keyref="unknown"/>${topicrefs('b.dita')}`,
      ),
      'keys/common/keys.ditamap': `<map>${keyword('product', 'Overridden')}<keydef keys="alias" keyref="start"/>
        <keydef keys="start" href="../a.dita"/><keydef keys="words" href="words.dita"/></map>`,
      'keys/common/words.dita': topic('Words', '<body><p><ph id="kind">manual</ph></p></body>'),
      'keys/a.dita': topic('Your <keyword keyref="product"/> <ph conkeyref="words/kind"/>'),
      'keys/b.dita': topic('<term keyref="words"/> of this <ph conref="common/words.dita#topic/kind"/>'),
    },
    ({ outline, head, books, problems }) => {
      expect(books('keys')).toEqual(['keys']);
      expect(head('keys')).toContain('<title>Gauge manual</title>');
      expect(outline('keys')).toEqual(['Your Gauge manual', 'Words of this manual']);
      expect(problems('keys')).toEqual(['warning unresolved-key keys/main.ditamap']);
    },
  ),
);

test(
  'a key means what its scope says',
  given(
    {
      'scopes/main.ditamap': ditaMap(
        'Scopes',
        `<topicgroup keyscope="one"><keydef keys="start" href="a.dita"/><topicref keyref="start"/></topicgroup>
        <topicgroup keyscope="two"><keydef keys="start" href="b.dita"/><topicref keyref="start"/></topicgroup>
        <topicref keyref="one.start"/>`,
      ),
      'scopes/a.dita': topic('Ebb'),
      'scopes/b.dita': topic('Flood'),
    },
    ({ outline }) => expect(outline('scopes')).toEqual(['Ebb', 'Flood', 'Ebb']),
  ),
);

test(
  'a file of several topics is one chapter, however the map points into it',
  given(
    {
      'chunks/main.ditamap': ditaMap(
        'Chunks',
        `<topicref href="nested.dita" chunk="to-content">${topicrefs('nested.dita#inner')}</topicref>
        ${topicrefs('base.dita#one', 'base.dita#two')}`,
      ),
      'chunks/nested.dita': topic('Outer', topic('Inner', '', 'inner')),
      'chunks/base.dita': `<dita>${topic('One', '', 'one')}${topic('Two', '', 'two')}</dita>`,
    },
    ({ outline }) => expect(outline('chunks')).toEqual(['Outer', '  #Inner', 'One', '  #Two']),
  ),
);

test(
  'two maps share a topic; a map of keys or relationships alone makes no book',
  given(
    {
      'shared/user.ditamap': ditaMap('User', topicrefs('a.dita')),
      'shared/admin.ditamap': `<map title="Admin">${topicrefs('a.dita')}</map>`,
      'shared/keys.ditamap': ditaMap('Keys', keyword('product', 'Gauge')),
      'shared/web.ditamap': ditaMap('Web', '<topicref keys="home" href="https://example.invalid/" scope="external"/>'),
      'shared/links.ditamap': ditaMap(
        'Links',
        `<reltable><relrow><relcell>${topicrefs('a.dita')}</relcell></relrow></reltable>`,
      ),
      'shared/a.dita': topic('Ebb'),
    },
    ({ outline, books, head }) => {
      expect(books('shared')).toEqual(['shared/admin', 'shared/user']);
      expect([outline('shared/admin'), outline('shared/user')]).toEqual([['Ebb'], ['Ebb']]);
      expect(head('shared/admin')).toContain('<title>Admin</title>');
    },
  ),
);

test(
  'a cycle of submaps is a problem',
  given(
    {
      'cycle/main.ditamap': ditaMap('Round', '<mapref href="sub.ditamap"/>'),
      'cycle/sub.ditamap': ditaMap('Sub', '<mapref href="main.ditamap"/>'),
    },
    ({ problems }) =>
      expect(problems('cycle')).toEqual(['error cycle cycle/main.ditamap', 'error cycle cycle/sub.ditamap']),
  ),
);

test(
  'a map reuses branches by conref, and a specialized topic needs no class',
  given(
    {
      'reuse/main.ditamap': ditaMap(
        'Tides',
        '<topicref conref="in/store.ditamap#sea"/><topicref id="faq" href="faq.dita"/><topicref conref="#faq"/>',
      ),
      'reuse/in/store.ditamap': ditaMap('Store', `<topicref id="sea" href="z.dita">${topicrefs('a.dita')}</topicref>`),
      'reuse/in/z.dita': topic('Ebb'),
      'reuse/in/a.dita': topic('Flood'),
      'reuse/faq.dita': '<faq id="faq"><title>Questions</title><shortdesc>Why?</shortdesc></faq>',
    },
    ({ outline, books }) => {
      expect(books('reuse')).toEqual(['reuse']);
      expect(outline('reuse')).toEqual(['Ebb', '  Flood', 'Questions', 'Questions']);
    },
  ),
);

test(
  'a menu path in a title keeps its steps apart',
  given(
    { 'menu/a.dita': topic('Use <menucascade><uicontrol>File</uicontrol><uicontrol>Save</uicontrol></menucascade>') },
    ({ outline }) => expect(outline('menu')).toEqual(['Use File > Save']),
  ),
);
