import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** A zip of `files`. A value may be `{ content, ...options }`, with yazl's options for that file. */
export function zip(files) {
  const archive = new ZipFile();
  for (const [name, value] of Object.entries(files)) {
    const { content, ...options } = value.content === undefined ? { content: value } : value;
    archive.addBuffer(Buffer.from(content), name, { mtime: new Date(2020, 0, 1), ...options });
  }
  archive.end();
  return buffer(archive.outputStream);
}

/** Replaces some bytes, wherever they are, with as many others: for the names that yazl refuses to write. */
export function patched(bytes, from, to) {
  return Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
}

/** Changes a 16-bit field, at this offset, of each file's record in the central directory. */
export function withField(bytes, offset, change) {
  const copy = Buffer.from(bytes);
  for (let at = copy.indexOf('PK\x01\x02'); at >= 0; at = copy.indexOf('PK\x01\x02', at + 1)) {
    copy.writeUInt16LE(change(copy.readUInt16LE(at + offset)), at + offset);
  }
  return copy;
}
