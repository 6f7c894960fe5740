import { expect, test } from 'vitest';
import { ditaMap, topic, topicrefs } from './drops.js';
import { configure, given } from './given.js';

const excluding = (att, ...values) =>
  `<val>${values.map((val) => `<prop att="${att}" val="${val}" action="exclude"/>`).join('')}</val>`;
const keyword = (key, text, more = '') =>
  `<keydef keys="${key}" ${more}><topicmeta><keywords><keyword>${text}</keyword></keywords></topicmeta></keydef>`;
const topics = (folder, ...titles) =>
  Object.fromEntries(titles.map((title) => [`${folder}/${title.toLowerCase()}.dita`, topic(title)]));

configure({
  'catchword.json': JSON.stringify({
    rules: [
      { match: 'given/*.ditamap', params: { ditaval: 'given/web.ditaval' } },
      { match: 'mapless/*', params: { ditaval: 'given/web.ditaval' } },
      { match: 'unfiltered/*', params: { ditaval: 'nowhere.ditaval' } },
    ],
  }),
});

test(
  'a filter leaves out topicrefs, submaps, key definitions, phrases and sections, and makes no book of them',
  given(
    {
      'given/main.ditamap': ditaMap(
        'Tides<ph audience="crew"> for crews</ph>',
        `${keyword('gauge', 'Staff', 'audience="crew"')}${keyword('gauge', 'Float')}${topicrefs('a.dita', 'whole.dita')}
        <topicref href="ebb.dita" audience="crew">${topicrefs('flood.dita', 'gone.dita')}</topicref>
        <mapref href="sub/sub.ditamap" audience="crew"/><topicref href="neap.dita" audience="crew guest"/>`,
      ),
      'given/web.ditaval': excluding('audience', 'crew'),
      'given/sub/sub.ditamap': ditaMap('Sub', topicrefs('slack.dita')),
      'given/a.dita': topic(
        '<keyword keyref="gauge"/> <ph audience="crew">repair</ph><ph audience="guest">reading</ph>',
        '<body><bodydiv audience="crew"><section><title>Tools</title></section></bodydiv><section><title>Scale</title></section></body>',
      ),
      'given/whole.dita': '<topic id="w" audience="crew"><title>Rota</title></topic>',
      ...topics('given', 'Ebb', 'Flood', 'Neap'),
      ...topics('given/sub', 'Slack'),
    },
    ({ outline, head, books, problems }) => {
      expect(books('given')).toEqual(['given']);
      expect(head('given')).toContain('<title>Tides</title>');
      expect(outline('given')).toEqual(['Float reading', '  #Scale', 'Neap']);
      expect(problems('given')).toEqual([]);
    },
  ),
);

test(
  'a branch is there once for each ditavalref, in its own key scope, and tests the conditions that it inherits',
  given(
    {
      'branch/main.ditamap': ditaMap(
        'Branches',
        `<topicref href="a.dita" keyscope="boat">
          <ditavalref href="sail.ditaval"><ditavalmeta><dvrKeyscopePrefix>s</dvrKeyscopePrefix></ditavalmeta></ditavalref>
          <ditavalref href="oar.ditaval"><ditavalmeta><dvrKeyscopePrefix>o</dvrKeyscopePrefix></ditavalmeta></ditavalref>
          ${keyword('drive', 'wind', 'product="sail"')}${keyword('drive', 'muscle', 'product="oar"')}
          <topicref href="mast.dita" product="sail"/></topicref>
        <topicgroup product="oar"><topicref href="mast.dita"><ditavalref href="sail.ditaval"/></topicref></topicgroup>`,
      ),
      'branch/sail.ditaval': excluding('product', 'oar'),
      'branch/oar.ditaval': excluding('product', 'sail'),
      'branch/a.dita': topic('<ph product="sail">Sail</ph><ph product="oar">Row</ph> by <keyword keyref="drive"/>'),
      ...topics('branch', 'Mast'),
    },
    ({ outline, problems }) => {
      expect(outline('branch')).toEqual(['Sail by wind', '  Mast', 'Row by muscle']);
      expect(problems('branch')).toEqual(['warning repeated-topic branch/main.ditamap']);
    },
  ),
);

test(
  'defaults, groups and specialized attributes filter a map',
  given(
    {
      'rules/main.ditamap': ditaMap(
        'Rules',
        `<ditavalref href="a.ditaval"/><topicref href="ebb.dita" platform="raft"/><topicref href="flood.dita" platform="ship"/>
        <topicref href="neap.dita" product="hull(oak) sail(jib)"/><topicref href="slack.dita" product="hull(oak elm)"/>
        <topicref href="spring.dita" season="winter"/>`,
      ),
      'rules/a.ditaval': `<val><prop att="platform" action="exclude"/><prop att="platform" val="ship" action="flag"/>
        <prop att="hull" val="oak" action="exclude"/><prop att="season" val="winter" action="exclude"/></val>`,
      ...topics('rules', 'Ebb', 'Flood', 'Neap', 'Slack', 'Spring'),
    },
    ({ outline }) => expect(outline('rules')).toEqual(['Flood', 'Slack']),
  ),
);

test(
  'the parameter filters topics that have no map, and a missing file is one warning for a map',
  given(
    {
      'mapless/a.dita': topic('Ebb<ph audience="crew"> duty</ph>'),
      'unfiltered/main.ditamap': ditaMap('All', '<topicref href="a.dita" audience="crew"/>'),
      'unfiltered/a.dita': topic('Ebb', '<body><p audience="crew">Duty.</p></body>'),
    },
    ({ outline, problems }) => {
      expect([outline('mapless'), outline('unfiltered')]).toEqual([['Ebb'], ['Ebb']]);
      expect(problems('unfiltered')).toEqual(['warning missing-file unfiltered/main.ditamap']);
    },
  ),
);

test(
  'toc="no" is inherited, through a submap too, until toc="yes"',
  given(
    {
      'hidden/main.ditamap': ditaMap(
        'Hidden',
        `<topicref href="ebb.dita" toc="no">${topicrefs('flood.dita')}<topicref href="neap.dita" toc="yes"/></topicref>
        <mapref href="sub.ditamap" toc="no"/><mapref href="other.ditamap" scope="peer"/><glossref keys="spring" href="spring.dita"/>`,
      ),
      'hidden/sub.ditamap': ditaMap('Sub', topicrefs('slack.dita')),
      ...topics('hidden', 'Ebb', 'Flood', 'Neap', 'Slack', 'Spring'),
    },
    ({ outline, problems }) => expect([outline('hidden'), problems('hidden')]).toEqual([['Neap'], []]),
  ),
);

const navtitle = (more = '') =>
  `<topicref href="ebb.dita" ${more}><topicmeta><navtitle>Short</navtitle></topicmeta></topicref>`;
test(
  'a navtitle counts as the version of its map says',
  given(
    {
      'lock/one.ditamap': ditaMap('One', navtitle() + navtitle('locktitle="yes"')),
      'lock/two.ditamap': `<!DOCTYPE map PUBLIC "-//OASIS//DTD DITA 2.0 Base Map//EN" "basemap.dtd">${ditaMap('Two', navtitle())}`,
      'lock/light.ditamap': `<!DOCTYPE map PUBLIC "-//OASIS//DTD LIGHTWEIGHT DITA Map//EN" "lw-map.dtd">${ditaMap('Light', navtitle())}`,
      ...topics('lock', 'Ebb'),
    },
    ({ outline }) =>
      expect(['one', 'two', 'light'].map((name) => outline(`lock/${name}`))).toEqual([
        ['Ebb', 'Short'],
        ['Short'],
        ['Short'],
      ]),
  ),
);

const reusing = (href) => topic('Ebb', `<body><p conref="${href}#topic/p"/></body>`);
test(
  'a topic that is only reused makes no book under a map, and stays a chapter in a plain folder',
  given(
    {
      'conref/main.ditamap': ditaMap('Tides', topicrefs('a.dita', 'copy.dita')),
      'conref/a.dita': reusing('store/first.dita'),
      'conref/copy.dita': '<topic id="c" conref="store/flood.dita#topic"><title/></topic>',
      'conref/store/first.dita': topic('First', '<body><p id="p" conref="second.dita#topic/p"/></body>'),
      ...topics('conref/store', 'Second', 'Flood'),
      'plain/a.dita': reusing('flood.dita'),
      ...topics('plain', 'Flood'),
    },
    ({ books, outline }) => {
      expect([books('conref'), outline('conref')]).toEqual([['conref'], ['Ebb', 'Flood']]);
      expect(outline('plain')).toEqual(['Ebb', 'Flood']);
    },
  ),
);

test(
  'what a map lists and cannot be published is reported',
  given(
    {
      'told/main.ditamap': ditaMap(
        'Told',
        `${topicrefs('ebb.dita', 'gone.md')}<topichead navtitle="Later"/><topicref conref="#none"/><topicref conkeyref="no/id"/>
        <keydef keys="web" href="https://example.invalid/" scope="external"/><topicref keyref="web"/>
        <topicref href="chart.pdf" format="pdf" toc="no"/>`,
      ),
      ...topics('told', 'Ebb'),
    },
    ({ problems }) =>
      expect(
        problems('told')
          .map((line) => line.split(' ')[1])
          .sort(),
      ).toEqual(['empty-heading', 'listed-asset', 'missing-file', 'missing-file', 'unresolved-key']),
  ),
);

test(
  'Markdown and HTML are chapters only where a map lists them, and are published as they came',
  given(
    {
      'prose/main.ditamap': ditaMap(
        'Prose',
        `<ditavalref href="a.ditaval"/>${keyword('gauge', 'Float')}
        <topicref href="a.md" format="mdita"><topicref href="b.html" format="hdita"/></topicref>${topicrefs('Slack-water.md')}`,
      ),
      'prose/a.ditaval': excluding('audience', 'crew'),
      'prose/a.md': '# The [gauge] [sic]\n\n## Repair {audience=crew}\n\n### Tools\n\n## Scale\n',
      'prose/b.html': '<title>B</title><h1>Your <span data-keyref="gauge"></span></h1><p>One<h2>Care</h2>',
      'prose/Slack-water.md': 'No heading.\n',
      'prose/README.md': '# Read me\n',
    },
    ({ outline, files, problems }) => {
      expect(outline('prose')).toEqual(['The Float [sic]', '  #Scale', '  Your Float', '    #Care', 'Slack water']);
      expect(files['prose/Slack-water.md']).toBe('No heading.\n');
      expect(problems('prose')).toEqual([]);
    },
  ),
);

const nestedTopics = topic(
  'Knots',
  topic('Bowline', topic('On a bight', '', 'bight'), 'bowline') + topic('Reef', '', 'reef'),
);

test(
  'a map that lists one nested topic of a file has that topic, and one that lists more has the file',
  given(
    {
      'nested/one.ditamap': ditaMap('One', topicrefs('knots.dita#bowline')),
      'nested/root.ditamap': ditaMap('Root', topicrefs('knots.dita#topic')),
      'nested/two.ditamap': ditaMap('Two', topicrefs('knots.dita#bowline', 'knots.dita#reef')),
      'nested/knots.dita': nestedTopics,
    },
    ({ outline, parent, problems }) => {
      expect(outline('nested/one')).toEqual(['Bowline', '  #On a bight']);
      expect(parent('nested/one')).toContain('<toc-entry uri="/nested/knots.dita#bowline">');
      for (const book of ['nested/root', 'nested/two'])
        expect(outline(book)).toEqual(['Knots', '  #Bowline', '    #On a bight', '  #Reef']);
      expect(problems('nested')).toEqual([]);
    },
  ),
);

test(
  'a topic that pushes content is told that this is not done, also where it is only a resource',
  given(
    {
      'pushed/main.ditamap': ditaMap(
        'Pump',
        `${topicrefs('prime.dita')}<topicref href="notes.dita" processing-role="resource-only"/>`,
      ),
      'pushed/prime.dita': topic('Prime', '<body><p id="open">Open the valve.</p></body>'),
      'pushed/notes.dita': topic(
        'Notes',
        '<body><p conaction="pushbefore">Cut the power.</p><p conaction="mark" conref="prime.dita#topic/open"/></body>',
      ),
    },
    ({ outline, problems }) => {
      expect(outline('pushed')).toEqual(['Prime']);
      expect(problems('pushed')).toEqual(['warning unsupported-construct pushed/notes.dita']);
    },
  ),
);
