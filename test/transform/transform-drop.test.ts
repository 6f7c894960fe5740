import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NO_FILE } from '../../src/base/fs/stamp.js';
import { transformDrop } from '../../src/transform/transform-drop.js';
import { readFiles, writeFiles } from '../support/folders.js';
import { workerConfig } from './worker-config.js';

const chapter = (body = '', uri = '/b/one.xml') => `<document uri="${uri}" sort="1">
<metadata><title>One</title><parent-uri>b</parent-uri><parent-title>Book</parent-title></metadata>
<body>${body}</body></document>`;
const INCLUDE = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="piece.xml"/>';

const transform = (config, job = {}) =>
  transformDrop({ file: 'a.xml', options: { params: {}, collation: 'natural' }, ...job }, config, () => []);

test('a chapter gives its staged document, which points to its parent, and its entry', () => {
  const config = workerConfig({ 'inbox/a.xml': chapter() });
  const { record, locations } = transform(config).success;
  expect(record).toMatchObject({
    outputs: [{ path: 'b/one.xml' }],
    contributions: [{ book: 'b', metadata: { title: '<title>Book</title>' }, entries: [{ title: 'One' }] }],
    warnings: [],
  });
  expect(readFiles(config.data)[locations[0].staged]).toContain('uri="/b/source.xml">Book</dc:source></metadata>');
});

test('an asset is published at its inbox path, and is in no book', () => {
  const { success } = transform(workerConfig({ 'inbox/b/a.png': '<' }), { file: 'b/a.png' });
  expect(success.record).toMatchObject({ outputs: [{ path: 'b/a.png' }], contributions: [], verbatim: true });
});

test('a drop that is gone is no failure', () => {
  const { stamp, success, failure } = transform(workerConfig());
  expect([stamp, success, failure]).toEqual([NO_FILE, undefined, undefined]);
});

test('a drop is run again only when it or a file that it includes has changed', () => {
  const config = workerConfig({ 'inbox/a.xml': chapter(INCLUDE), 'inbox/piece.xml': '<p>1</p>' });
  const { digest } = transform(config).success;
  const { success, failure } = transform(config, { digest });
  expect([success, failure]).toEqual([undefined, undefined]);
  writeFiles(config.inbox, { 'piece.xml': '<p>2</p>' });
  expect(transform(config, { digest }).success.record.fragments).toEqual(['piece.xml']);
});

test('a trial reads the upload in place of the drop, and writes nothing', () => {
  const config = workerConfig({ 'inbox/a.xml': 'broken', upload: chapter() });
  expect(transform(config, { trial: join(config.root, 'upload') }).success.record.outputs).toHaveLength(1);
  expect(readFiles(config.data)).toEqual({});
});

test.each([
  ['XML that is not well-formed', chapter('<p>'), { line: 3 }],
  ['an undeclared entity', chapter('&product;'), { line: 3, message: expect.stringContaining('product') }],
  [
    'an unknown root',
    '\n <memo/>',
    { code: 'unknown-format', severity: 'warning', line: 2, column: 2, message: expect.stringContaining('<memo>') },
  ],
  ['a URI outside the library', chapter('', '/../a.xml'), { code: 'outside-library' }],
  ["a parent's URI", chapter('', '/b/source.xml'), { code: 'reserved-name' }],
  ['a drop over the size limit', chapter('x'.repeat(5000)), { code: 'too-large' }],
])('%s is a lasting error, and nothing is staged', (_, text, problem) => {
  const config = workerConfig({ 'inbox/a.xml': text }, { bytes: 5000 });
  const result = transform(config);
  expect(result).toMatchObject({ failure: { file: 'a.xml', severity: 'error', ...problem }, transient: false });
  expect(result.success).toBeUndefined();
  expect(readFiles(config.data)).toEqual({});
});

test('a missing include is a warning, and the drop depends on that file', () => {
  expect(transform(workerConfig({ 'inbox/a.xml': chapter(INCLUDE) }))).toMatchObject({
    success: { record: { warnings: [{ file: 'a.xml', severity: 'warning', code: 'missing-file' }] } },
    dependencies: [{ target: 'piece.xml', signature: '' }],
  });
});

const withStagingBlocked = () => workerConfig({ 'inbox/a.xml': chapter(), 'data/staging': 'a file in the way' });

test('a data folder that cannot be written is a transient failure', () => {
  expect(transform(withStagingBlocked())).toMatchObject({ failure: { file: 'a.xml' }, transient: true });
});

test('a file in place of the staging folder is reported as a failed write', () => {
  expect(transform(withStagingBlocked()).failure.code).toBe('write-failed');
});
