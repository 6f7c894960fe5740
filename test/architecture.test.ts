import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const files = readdirSync(new URL('../src', import.meta.url), { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

function importsOf(file) {
  const specifiers = read(`src/${file}`).matchAll(/(?:from |import\()'(\.[^']+)\.js'/g);
  return [...specifiers].map(([, path]) => `${posix.join(posix.dirname(file), path)}.ts`);
}

test('a folder imports only from those that the architecture page lists below it', () => {
  const table = read('docs/architecture.md').split('| folder | job |')[1].split('\n\n')[0];
  const rows = table.split('\n').map((row) => row.split('|')[1] ?? '');
  const folderOf = (file) => file.split('/')[0];
  const rowOf = (file) => rows.findIndex((row) => row.includes(`\`${folderOf(file)}\``));
  expect(files.filter((file) => rowOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    importsOf(file)
      .filter((other) => folderOf(other) !== folderOf(file) && rowOf(other) <= rowOf(file))
      .map((other) => `${file} > ${other}`),
  );
  expect(upward).toEqual([]);
});

test('no module imports itself through others, even for a type', () => {
  const cleared = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!cleared.has(file)) for (const other of importsOf(file)) visit(other, [...trail, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test('no two modules export one name', () => {
  const exported = /^export (?:async )?(?:function\*?|class|interface|type|const) (\w+)/gm;
  const names = files.flatMap((file) => [
    ...new Set([...read(`src/${file}`).matchAll(exported)].map(([, name]) => name)),
  ]);
  expect(names.length).toBeGreaterThan(files.length);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test('the catalog has all the SQL for its tables, and the library has none', () => {
  const usesSql = (file) => /catalog\.(get|all|run|value|column)[(<]/.test(read(`src/${file}`));
  expect(files.filter(usesSql).filter((file) => !file.startsWith('catalog/'))).toEqual([]);
});
