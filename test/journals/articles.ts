// The least that articles, notices and issue files need.

const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"';

const journalMeta = (id) =>
  `<journal-meta><journal-id>${id}</journal-id><journal-title>${id.toUpperCase()}</journal-title></journal-meta>`;

export const doi = (name) => `<article-id pub-id-type="doi">10.5555/${name}</article-id>`;
export const inIssue = (volume, issue, page = 1) =>
  `<volume>${volume}</volume><issue>${issue}</issue><fpage>${page}</fpage>`;
export const collection = (year, more = '') => `<pub-date pub-type="collection">${more}<year>${year}</year></pub-date>`;
export const related = (type, name) =>
  `<related-article related-article-type="${type}" ext-link-type="doi" xlink:href="10.5555/${name}"/>`;

export function paper(journal, title, meta, attributes = 'article-type="research-article"', rest = '') {
  return `<article ${XLINK} ${attributes}><front>${journalMeta(journal)}<article-meta>
    <title-group><article-title>${title}</article-title></title-group>${meta}</article-meta></front>${rest}</article>`;
}

export const listed = (...names) =>
  names.map((name) => `<issue-article-meta>${doi(name)}</issue-article-meta>`).join('');
export const headed = (title, content) =>
  `<issue-subject-group><issue-subject-title><subject>${title}</subject></issue-subject-title>${content}</issue-subject-group>`;
export const issueFile = (journal, meta, toc) =>
  `<issue-xml ${XLINK}>${journalMeta(journal)}<issue-meta>${meta}</issue-meta><toc>${toc}</toc></issue-xml>`;
