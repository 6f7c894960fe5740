import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type { MarkdownIt, Token } from 'markdown-it';
import { type AttributePair, escapeAttribute, escapeText, startTag } from '../../xml/tree/write.js';
import { type HtmlElement, parseHtml } from './html.js';

const FRONT_MATTER = /^---[ \t]*\r?\n((?:[\w$#-].*\r?\n)(?:.*\r?\n)*?)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;
const ATTRIBUTE = /([#.])([^\s{}]+)|([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s{}]+))/g;

let parser: MarkdownIt | undefined;

/**
 * CommonMark with tables, footnotes, definition lists and front matter, as an `html` element. Each heading opens a
 * `section`. A file that neither starts with a heading nor has a first-level one is headed by its `title`, else its name.
 */
export function parseMarkdown(source: string, file: string): HtmlElement {
  const [frontMatter = '', fields = ''] = FRONT_MATTER.exec(source) ?? [];
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:[ \\t]+(["']?)(.+)\\1$`, 'm').exec(fields.replace(/(?<![ \t\r])[ \t\r]+$/gm, ''))?.[2];
  parser ??= createParser();
  const env = {};
  const tokens = parser.parse(source.slice(frontMatter.length), env);
  const first = tokens.find(isHeading);
  const isTitled = first && (first.tag === 'h1' || (first === tokens[0] && !field('title')));
  const title = field('title') ?? posix.parse(file).name.replace(/[-_]/g, ' ');
  const heading = isTitled ? '' : `<h1>${escapeText(title)}</h1>`;
  const language = field('lang') ? ` lang="${escapeAttribute(field('lang') ?? '')}"` : '';
  const body = parser.renderer.render(withSections(tokens), parser.options, env);
  return parseHtml(`<!DOCTYPE html><html${language}><body>${heading}${body}`);
}

function createParser(): MarkdownIt {
  // Most processes never see Markdown, and so do not load its parser.
  const load = createRequire(import.meta.url);
  const Parser: typeof import('markdown-it').default = load('markdown-it');
  const markdown = new Parser({ html: true }).use(load('markdown-it-deflist')).use(load('markdown-it-footnote'));
  // Footnotes as EPUB marks them, which the reader numbers and links.
  Object.assign(markdown.renderer.rules, {
    footnote_ref: (tokens: Token[], at: number) => `<a role="doc-noteref" href="#${noteId(tokens[at])}"></a>`,
    footnote_open: (tokens: Token[], at: number) => `<aside role="doc-footnote" id="${noteId(tokens[at])}">`,
    footnote_close: () => '</aside>',
    footnote_anchor: () => '',
    footnote_block_open: () => '',
    footnote_block_close: () => '',
  });
  return markdown;
}

function noteId(token: Token | undefined): string {
  return `cw-note-${Number(token?.meta?.id) + 1}`;
}

function isHeading({ type, level }: Token): boolean {
  return type === 'heading_open' && level === 0;
}

/** A section has the attributes that follow its heading, as in `{#id audience=admin}`, and always an id. */
function withSections(tokens: Token[]): Token[] {
  const result: Token[] = [];
  const open: string[] = [];
  const ids = new Map<string, number>();
  const add = (content: string, like: Token): void => {
    result.push(Object.assign(Object.create(like), { type: 'html_block', content }));
  };
  for (const [index, token] of tokens.entries()) {
    const closes = isHeading(token) ? token.tag : token.type === 'footnote_block_open' ? 'h1' : undefined;
    for (; closes && (open.at(-1) ?? '') >= closes; open.pop()) add('</section>', token);
    if (isHeading(token)) {
      const words = tokens[index + 1]?.children ?? [];
      const attributes = new Map(takeAttributes(words.at(-1)));
      const id = attributes.get('id') ?? slugOf(words);
      const repeats = ids.get(id) ?? 0;
      ids.set(id, repeats + 1);
      add(startTag('section', [...attributes.set('id', repeats ? `${id}-${repeats}` : id)]), token);
      open.push(token.tag);
    }
    result.push(token);
  }
  return result;
}

/** Removes them from the heading's last text. Braces around anything else are text. */
function takeAttributes(last: Token | undefined): AttributePair[] {
  const [whole, list = ''] = (last?.type === 'text' && /\{([^{}]+)\}$/.exec(last.content)) || [];
  if (!last || !whole || list.replace(ATTRIBUTE, '').trim()) return [];
  last.content = last.content.slice(0, -whole.length).trimEnd();
  return [...list.matchAll(ATTRIBUTE)].map(([, mark, word = '', name = '', double, single, bare = '']) =>
    mark ? [mark === '#' ? 'id' : 'class', word] : [name, double ?? single ?? bare],
  );
}

/** As GitHub makes it, since that is what links to a heading are written for. */
function slugOf(words: Token[]): string {
  const text = words.map(({ type, content }) => (type === 'text' || type === 'code_inline' ? content : '')).join('');
  const slug = text.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _-]/gu, '');
  return slug.trim().replaceAll(' ', '-') || 'section';
}
