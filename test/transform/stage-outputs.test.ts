import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stampAt } from '../../src/base/fs/stamp.js';
import { hashOf } from '../../src/base/hash.js';
import { stageCopy, stageOutputs } from '../../src/transform/outputs/stage-outputs.js';
import { readFiles } from '../support/folders.js';
import { workerConfig } from './worker-config.js';

const output = (path) => ({ path, bytes: Buffer.from('new') });

test('only outputs that differ from the library are staged, and the library is not touched', () => {
  const config = workerConfig({ 'library/same': 'new', 'library/changed': 'old' });
  const paths = ['same', 'changed', 'added'];
  const { outputs, locations } = stageOutputs('a.xml', paths.map(output), config);
  expect(outputs).toEqual(paths.map((path) => ({ path, hash: hashOf('new') })));
  expect(locations[0]).toEqual({ stamp: stampAt(join(config.library, 'same')) });
  expect(readFiles(config.data)).toEqual({ [locations[1].staged]: 'new', [locations[2].staged]: 'new' });
  expect(readFiles(config.library)).toEqual({ same: 'new', changed: 'old' });
});

test('where one output cannot be written, none stays staged', () => {
  const config = workerConfig();
  expect(() => stageOutputs('a.xml', [output('a'), { path: 'b', bytes: undefined }], config)).toThrow('cannot write');
  expect(readFiles(config.data)).toEqual({});
});

test('a staged asset is readable by all, whatever its mode in the inbox', () => {
  const config = workerConfig({ 'inbox/a.png': 'image' });
  const source = join(config.inbox, 'a.png');
  chmodSync(source, 0o600);
  const { staged } = stageCopy(source, { path: 'a.png', hash: hashOf('image') }, config);
  expect(readFiles(config.data)).toEqual({ [staged]: 'image' });
  expect(statSync(join(config.data, staged)).mode & 0o444).toBe(0o444);
});
