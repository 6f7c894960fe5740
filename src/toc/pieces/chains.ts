import { posix } from 'node:path';
import { unescape as decode } from 'node:querystring';
import { folderOf, nameOf } from '../../base/names.js';
import { type Problem, warning } from '../../base/problem.js';
import type { PieceFacts } from './piece.js';

export interface ChainMember extends Pick<PieceFacts, 'ids' | 'prev' | 'next'> {
  file: string;
  /** Its own sort key; none where that must not give way to a chain. */
  sort?: string;
}

export interface ChainOrder {
  /** The sort keys of the chained files. */
  keys: Map<string, string>;
  problems: Problem[];
}

/** That `to` comes straight after `from`, as the file `by` states in one of its attributes. */
interface Link {
  from: string;
  to: string;
  by: string;
  attribute: 'next' | 'prev';
}

/** Starts the name of a target that is not there. No inbox path does. */
const MISSING = '/';
/** The number of a chain's anchor. Those before and after it have as many digits. */
const MIDDLE = 5_000_000;

/**
 * Orders a book's pieces, given in order of their paths, by their `next` and `prev`. A chain stands where its first
 * file by path would, and is numbered outwards from that, so that a new file at either end renumbers no other.
 */
export function orderChains(members: ChainMember[]): ChainOrder {
  const problems: Problem[] = [];
  const after = chooseLinks(readLinks(members, problems), problems);
  const byFile = new Map(members.map((member, index) => [member.file, { ...member, index }]));
  const keys = new Map<string, string>();
  for (const chain of followLinks(after, members, problems)) {
    const present = chain.flatMap((file) => byFile.get(file) ?? []).filter(({ sort }) => sort !== undefined);
    if (present.length < 2) continue;
    const anchor = present.reduce((first, other) => (other.index < first.index ? other : first));
    const start = MIDDLE - present.indexOf(anchor);
    for (const [index, { file }] of present.entries()) keys.set(file, `${anchor.sort} ${anchor.file} ${start + index}`);
  }
  return { keys, problems };
}

/** A missing file is a link all the same, so that its two neighbours stay in order. */
function readLinks(members: ChainMember[], problems: Problem[]): Link[] {
  const resolve = resolverFor(members);
  const links: Link[] = [];
  for (const attribute of ['next', 'prev'] as const) {
    for (const { file, [attribute]: reference } of members) {
      if (reference === undefined) continue;
      const target = resolve(reference, file);
      if (target.startsWith(MISSING)) {
        const message = `its ${attribute}="${reference}" names no single file of its book, so the order may be wrong from there; add that file, or correct the reference`;
        problems.push(warning('broken-chain', message, { file }));
      }
      const [from, to] = attribute === 'next' ? [file, target] : [target, file];
      links.push({ from, to, by: file, attribute });
    }
  }
  return links;
}

/** A reference is a relative path, else a file's name or id, which may end a URL. */
function resolverFor(members: ChainMember[]): (reference: string, from: string) => string {
  const files = new Set(members.map(({ file }) => file));
  const named = new Map<string, string[]>();
  for (const { file, ids = [] } of members) {
    for (const name of new Set([nameOf(file), stemOf(file), ...ids]))
      named.get(name)?.push(file) ?? named.set(name, [file]);
  }
  return (reference, from) => {
    const [path = '', fragment = ''] = reference.split('#').map((part) => decode(part).normalize('NFC'));
    const beside = path && posix.join(folderOf(from), path);
    if (files.has(beside)) return beside;
    const name = nameOf(path) || fragment;
    const all = named.get(name) ?? named.get(fragment) ?? [];
    const [found, ...others] = all.length > 1 ? all.filter((file) => folderOf(file) === folderOf(from)) : all;
    return found !== undefined && others.length === 0 ? found : MISSING + name;
  };
}

export function stemOf(file: string): string {
  return nameOf(file).replace(/(.)\.[^.]*$/, '$1');
}

/** Gives each file at most one link to the next. One that both ends state comes first, and one to a missing file last. */
function chooseLinks(links: Link[], problems: Problem[]): Map<string, Link> {
  const pairOf = ({ from, to }: Link): string => `${from}\n${to}`;
  const statements = new Map<string, number>();
  for (const link of links) statements.set(pairOf(link), (statements.get(pairOf(link)) ?? 0) + 1);
  const isBroken = ({ from, to }: Link): boolean => from.startsWith(MISSING) || to.startsWith(MISSING);
  const weighed = links.map((link) => ({ link, weight: isBroken(link) ? 0 : (statements.get(pairOf(link)) ?? 0) }));

  const [after, before] = [new Map<string, Link>(), new Map<string, Link>()];
  for (const { link } of weighed.sort((a, b) => b.weight - a.weight)) {
    const rival = after.get(link.from) ?? before.get(link.to);
    if (!rival) {
      after.set(link.from, link);
      before.set(link.to, link);
    } else if (pairOf(rival) !== pairOf(link) && !isBroken(link)) {
      const message = `its ${link.attribute} puts ${link.to} after ${link.from}, but ${rival.by} puts ${rival.to} after ${rival.from}, and that is followed; make the two agree`;
      problems.push(warning('broken-chain', message, { file: link.by }));
    }
  }
  return after;
}

/** Each chain from its start. A circle is opened at its first file by path. */
function followLinks(after: Map<string, Link>, members: ChainMember[], problems: Problem[]): string[][] {
  const seen = new Set<string>();
  const follow = (start: string): string[] => {
    const chain: string[] = [];
    for (let at: string | undefined = start; at !== undefined && !seen.has(at); at = after.get(at)?.to) {
      seen.add(at);
      chain.push(at);
    }
    return chain;
  };
  const followers = new Set([...after.values()].map(({ to }) => to));
  const chains = [...after.keys()].filter((file) => !followers.has(file)).map(follow);
  for (const { file } of members) {
    if (seen.has(file) || !after.has(file)) continue;
    const circle = follow(file);
    chains.push(circle);
    if (circle.some((one) => one.startsWith(MISSING))) continue;
    const message = `next and prev lead in a circle, from ${circle.at(-1)} back to this file, which is put first; remove the link between the last and the first`;
    problems.push(warning('broken-chain', message, { file }));
  }
  return chains;
}
