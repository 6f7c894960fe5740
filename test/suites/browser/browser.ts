import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});
afterAll(() => browser?.close());

/** A new tab on the service. The test fails if a script throws, or the page breaks its own policy or leaves the service. */
export async function visit(service, path, options = {}) {
  const context = await browser.newContext({ baseURL: service.url, ...options });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(service.url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(path);
  return page;
}

/** Waits on the texts of what a selector finds. */
export function textsAt(page, selector) {
  return expect.poll(() => page.locator(selector).allTextContents());
}
