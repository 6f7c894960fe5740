import type { XmlElement, XmlNode } from '../../xml/tree/tree.js';
import { REDIRECT_MARK } from '../dialects/signals.js';
import type { Dialect, Properties } from '../program.js';

/** One instruction of an older dialect, as it was evaluated. */
export interface Write {
  kind: 'open' | 'close' | 'write';
  dialect: Dialect;
  path: string;
  /** The instruction's attributes. */
  properties: Properties;
  content: XmlNode[];
  /** Those evaluated while its content was. */
  inner: Write[];
}

/** What went into a file between its opening and its closing. */
export interface Opening extends Pick<Write, 'dialect' | 'path' | 'properties'> {
  nodes: XmlNode[];
}

/**
 * Replays the writes, and gives the openings in the order that they closed. Xalan streams: a write to a file that
 * is open lands wherever that file has got to, even inside an element that an outer write has begun.
 */
export function replayWrites(writes: readonly Write[]): Opening[] {
  const closed: Opening[] = [];
  const open = new Map<string, { opening: Opening; cursor: XmlNode[] }>();

  const play = (write: Write): void => {
    const { kind, dialect, path, properties } = write;
    const held = dialect === 'xalan' ? open.get(path) : undefined;
    if (kind === 'close') {
      if (held) closed.push(held.opening);
      open.delete(path);
      return;
    }
    const nodes: XmlNode[] = [];
    const file = held ?? { opening: { dialect, path, properties, nodes }, cursor: nodes };
    if (dialect === 'xalan') open.set(path, file);
    if (kind === 'open') return;

    const waiting = [...write.inner].reverse();
    const ids = new Set(waiting.map((each) => each.properties.id));
    const playUntil = (id?: string): void => {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        ids.delete(next.properties.id);
        play(next);
        if (id !== undefined && next.properties.id === id) return;
      }
    };
    const copy = (node: XmlNode): void => {
      if (node.type === 'instruction' && node.target.startsWith(REDIRECT_MARK)) {
        const id = node.target.slice(REDIRECT_MARK.length);
        if (ids.has(id)) playUntil(id);
      } else if (node.type === 'element' && waiting.length > 0) {
        const outer = file.cursor;
        const element: XmlElement = { ...node, children: [] };
        outer.push(element);
        file.cursor = element.children;
        node.children.forEach(copy);
        file.cursor = outer;
      } else file.cursor.push(node);
    };
    write.content.forEach(copy);
    playUntil();
    if (held || (dialect === 'xalan' && open.get(path) !== file)) return;
    closed.push(file.opening);
    if (dialect === 'xalan') open.delete(path);
  };

  writes.forEach(play);
  return [...closed, ...[...open.values()].map(({ opening }) => opening)];
}
