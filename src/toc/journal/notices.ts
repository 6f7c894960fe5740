import { encodePath } from '../../base/names.js';
import { escapeText, startTag } from '../../xml/tree/write.js';
import type { Entry, NoticeLink } from '../entry.js';

/** A link to the other of a notice and its article. It has a `uri` where that is in the library. */
export function linkTo(type: string, { title, path, details }: Entry): NoticeLink {
  const place = path === undefined ? {} : { uri: `/${path}`, href: `/documents/${encodePath(path)}` };
  return { type, title, ...place, doi: details?.doi };
}

/** An entry with the notices on it, and the articles that it is a notice on. They go before its sections. */
export function withNotices(entry: Entry, notices: NoticeLink[], concerns: NoticeLink[]): Entry {
  const details = {
    ...entry.details,
    ...(notices.length > 0 && { notices }),
    ...(concerns.length > 0 && { concerns }),
  };
  const added = [...notices.map((link) => xmlOf('notice', link)), ...concerns.map((link) => xmlOf('concerns', link))];
  const end = entry.content.findLastIndex((item) => typeof item === 'string') + 1;
  return { ...entry, details, content: entry.content.toSpliced(end, 0, ...added) };
}

function xmlOf(name: string, { type, uri, doi, title = '' }: NoticeLink): string {
  const attributes = Object.entries({ type, uri, doi }).filter((pair): pair is [string, string] => !!pair[1]);
  return `${startTag(name, attributes)}${escapeText(title)}</${name}>`;
}
