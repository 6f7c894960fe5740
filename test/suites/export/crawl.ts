import { parse } from 'parse5';

const REFERRING = ['href', 'src', 'action'];

/**
 * Follows every reference to the same server, from `start`. A fault is one that leaves `root`, is not answered with
 * 200, or names an id that its page lacks.
 */
export async function crawl(root, start, isSkipped = (_url) => false) {
  const referrers = new Map([[start, 'the start']]);
  const [pages, fragments, faults] = [new Map(), new Map(), []];
  let links = 0;
  for (const [url, referrer] of referrers) {
    const answer = await fetch(url, { redirect: 'manual' });
    const text = await answer.text();
    if (answer.status !== 200) faults.push(`${answer.status} for ${url} on ${referrer}`);
    if (!answer.ok || !answer.headers.get('content-type')?.startsWith('text/html')) continue;
    const attributes = attributesIn(parse(text));
    pages.set(url, new Set(attributes.filter(({ name }) => name === 'id').map(({ value }) => value)));
    for (const { value } of attributes.filter(({ name }) => REFERRING.includes(name))) {
      const target = new URL(value, url);
      if (target.origin !== new URL(root).origin) continue;
      links++;
      if (target.hash) fragments.set(target.href, url);
      target.hash = '';
      if (!target.href.startsWith(root)) faults.push(`${value} on ${url} leaves the site`);
      else if (!referrers.has(target.href) && !isSkipped(target.href)) referrers.set(target.href, url);
    }
  }
  const lostFragments = [...fragments].flatMap(([href, referrer]) => {
    const [url, id] = href.split('#');
    return pages.get(url)?.has(decodeURIComponent(id)) === false ? `no ${href} on ${referrer}` : [];
  });
  return { pages: [...pages.keys()], urls: referrers.size, links, faults: [...faults, ...lostFragments] };
}

function attributesIn(node, found = []) {
  found.push(...(node.attrs ?? []));
  for (const child of node.childNodes ?? []) attributesIn(child, found);
  return found;
}
