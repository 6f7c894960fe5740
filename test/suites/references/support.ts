import { expect } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { REFERENCE_CODES } from '../../support/site.js';

export const ofReferences = (problems) => problems.filter(({ code }) => REFERENCE_CODES.includes(code));

/** Each warning on a reference as `file:line code cause`, without its advice. */
export const inBrief = (problems) =>
  ofReferences(problems).map(({ file, line, code, message }) => `${file}:${line} ${code} ${message.split(';')[0]}`);

/** The summary of `catchword check`, with its exit status. */
export async function check(site, ...flags) {
  const { status, stdout } = await catchword(['check', '--json', '--settle', '0', ...flags], { cwd: site.root });
  return { status, ...JSON.parse(stdout) };
}

/** The problems of a service, once it has seen the inbox and checked it. */
export async function checkedProblems(service) {
  await service.sync();
  await expect.poll(async () => (await service.json('/status')).references.ready, { timeout: 100_000 }).toBe(true);
  return (await service.json('/problems')).problems;
}

export const docbook = (name, attributes, content) =>
  `<${name} xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude" ${attributes}>${content}</${name}>`;

export const page = (title, body) =>
  `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>${title}</title></head><body>${body}</body></html>`;
