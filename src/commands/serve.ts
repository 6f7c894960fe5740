import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, codeOf, SettingError } from '../base/errors.js';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { isLoopback } from '../http/access.js';
import { buildApp } from '../http/build-app.js';
import type { App } from '../http/service.js';
import { hasDrops } from '../library/drops.js';
import { type Library, openLibrary } from '../library/library.js';
import { Shelf } from '../library/shelf.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Chapters } from '../reader/chapters.js';
import { Renderer } from '../reader/renderer.js';
import { Search } from '../search/search.js';
import { type AllSettings, checkFolders } from './load-settings.js';
import { openLog } from './log.js';
import { whenStopped } from './stop-signal.js';
import { savedToken } from './token.js';

/** Watches and serves until it is stopped. With `example`, a new inbox gets a small book. */
export async function serve(settings: AllSettings, example: boolean): Promise<number> {
  checkFolders(settings);
  const stopped = whenStopped();
  const log = await openLog(settings.logLevel, process.stdout);
  const library = await openLibrary(settings.library, settings.data);
  const pipeline = new Pipeline(settings, library, log, true);
  const shelf = new Shelf(library);
  const search = new Search(pipeline, shelf);
  const renderer = new Renderer(pipeline.works, settings.readerStylesheet);
  let app: App | undefined;
  try {
    makeInbox(settings.inbox, library, example);
    const given = process.env.CATCHWORD_TOKEN?.trim();
    const strict = !!given || !isLoopback(settings.host);
    const access = { token: given || (await savedToken(library)), strict, private: settings.private };
    app = await buildApp({ pipeline, shelf, search, typesetter: new Chapters(shelf, renderer), access });
    const url = await listen(app, settings);
    pipeline.works.events.on('drop', ({ file, outcome }) => {
      if (outcome === 'published' || outcome === 'removed') log.info({ file }, '%s %s', outcome, file);
    });
    pipeline.start();
    search.start();
    log.info({ url }, 'serving %s and watching %s', url, settings.inbox);
    if (!given && (strict || access.private)) log.info('the token is in %s', join(settings.data, 'token'));
    log.info('stopping on %s', await stopped);
  } finally {
    await Promise.all([pipeline.stop(), search.close(), renderer.close()]);
    await app?.close();
    pipeline.close();
  }
  return 0;
}

/** An inbox that had drops and is missing now may be a failed mount, and is left missing. */
function makeInbox(inbox: string, { catalog }: Library, example: boolean): void {
  if (existsSync(inbox) || hasDrops(catalog)) return;
  try {
    mkdirSync(inbox, { recursive: true });
    if (example) cpSync(join(PACKAGE_ROOT, 'examples/book'), inbox, { recursive: true });
  } catch (error) {
    throw new SettingError(`cannot make the inbox ${inbox}: ${causeOf(error)}`);
  }
}

async function listen(app: App, { host, port }: AllSettings): Promise<string> {
  await app.ready();
  try {
    return await app.listen({ host, port });
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE')
      throw new SettingError(`port ${port} on ${host} is in use; choose another with --port`);
    throw new SettingError(`cannot listen on ${host}, port ${port}: ${codeOf(error) || causeOf(error)}`);
  }
}
