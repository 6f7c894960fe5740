import { decodeHTML } from 'entities';

/** A chapter's own markup, out of its page. */
export function bodyOf(page) {
  return /data-live="text"[^>]*>(.*)<\/div>\n<div data-live="turn">/s.exec(page)[1];
}

export function textOf(html) {
  return decodeHTML(html.replace(/<[^>]*>/g, ''));
}

/** Each link as its `href` and its text. */
export function linksIn(html) {
  const links = html.matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs);
  return [...links].map(([, href, content]) => [decodeHTML(href), textOf(content)]);
}

export function idsIn(html) {
  return [...html.matchAll(/<[^>]* id="([^"]*)"/g)].map(([, id]) => decodeHTML(id));
}
