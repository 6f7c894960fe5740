import { expect, test } from 'vitest';
import { composeParent } from '../../../src/toc/parent/compose-parent.js';
import { readManualEdits } from '../../../src/toc/parent/manual-edits.js';
import { setAsideStale } from '../../../src/toc/parent/set-aside-stale.js';
import { parseXml } from '../../../src/xml/parse-xml.js';

const NOW = { title: '<title>Tides</title>', '@xml:lang': 'en', editor: '<editor>Board</editor>' };
const PAST = [{ title: '<title>Tdies</title>', '@xml:lang': 'de' }];

function save(xml, earlier = undefined, confirmed = {}) {
  const found = readManualEdits(parseXml(xml, { file: 'source.xml' }), NOW, [], earlier);
  const { manualEdits, stale } = setAsideStale(found, { earlier, past: PAST, confirmed });
  const { opening, closing } = composeParent(NOW, manualEdits);
  return { manualEdits, stale, written: opening + closing };
}

test('an old element, an old attribute and an element that was not there yet are no edits', () => {
  const { manualEdits, stale } = save('<document xml:lang="de"><title>Tdies</title><toc/></document>');
  expect(manualEdits).toBeUndefined();
  expect(stale.map(({ key, text }) => [key, text])).toEqual([
    ['@xml:lang', 'de'],
    ['title', 'Tdies'],
    ['editor', undefined],
  ]);
});

test("an old value does not undo someone else's edit", () => {
  const earlier = save(
    '<document xml:lang="cy"><title>Llanw</title><editor>Board</editor><toc/></document>',
  ).manualEdits;
  const { written } = save(
    '<document xml:lang="de"><title>Tdies</title><editor>Board</editor><toc/></document>',
    earlier,
  );
  expect(written).toMatch(/^<document xml:lang="cy"><title>Llanw<\/title><editor>/);
});

test('a value that Catchword never wrote is an edit', () => {
  const { stale, written } = save(
    '<document xml:lang="en"><title>Currents</title><editor>Board</editor><toc/></document>',
  );
  expect([stale, written]).toEqual([[], expect.stringContaining('Currents')]);
});
