import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, codeOf, SettingError } from '../base/errors.js';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { hasDrops } from '../catalog/tables/drops.js';
import { checkInBackground } from '../check/check-in-background.js';
import { ReferenceCheck } from '../check/reference-check.js';
import { type AllSettings, checkFolders } from '../config/load-settings.js';
import { isDangling } from '../inbox/inbox-folder.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Search } from '../search/search.js';
import { buildApp } from '../server/build-app.js';
import { isLoopback } from '../server/plugins/access.js';
import type { App } from '../server/service.js';
import { LibraryRenderer } from '../site/library-renderer.js';
import { RenderPool } from '../site/render-pool.js';
import { BookAliases } from '../store/queries/book-aliases.js';
import { ChangeQueries } from '../store/queries/change-queries.js';
import { LibraryQueries } from '../store/queries/library-queries.js';
import { openStore, type Store } from '../store/store.js';
import { startWebhooks } from '../webhooks/start-webhooks.js';
import { openLog } from './log.js';
import { whenStopped } from './stop-signal.js';
import { savedToken } from './token.js';

/** Watches and serves until it is stopped. With `example`, a new inbox gets a small book. */
export async function serve(settings: AllSettings, example: boolean): Promise<number> {
  checkFolders(settings);
  const stopped = whenStopped();
  const log = await openLog(settings.logLevel, process.stdout);
  const store = await openStore(settings.library, settings.data);
  const pipeline = await Pipeline.open(settings, store, log, true);
  const library = new LibraryQueries(store);
  const search = new Search(pipeline, library);
  const renderer = new RenderPool(pipeline.context, settings.readerStylesheet);
  const references = new ReferenceCheck(pipeline.context, library, renderer);
  let app: App | undefined;
  let whenPosted: (() => Promise<unknown>) | undefined;
  try {
    makeInbox(settings.inbox, store, example);
    const given = process.env.CATCHWORD_TOKEN?.trim();
    const strict = !!given || !isLoopback(settings.host);
    const access = { token: given || (await savedToken(store)), strict, private: settings.private };
    const aliases = new BookAliases(store.catalog);
    app = await buildApp({
      pipeline,
      library,
      aliases,
      changes: new ChangeQueries(store.catalog),
      search,
      references,
      renderer: new LibraryRenderer(library, renderer),
      access,
      site: settings,
    });
    whenPosted = await startWebhooks(pipeline.context, settings.webhook);
    const url = await listen(app, settings);
    pipeline.context.events.on('drop', ({ file, status }) => {
      if (status === 'published' || status === 'removed') log.info({ file }, '%s %s', status, file);
    });
    pipeline.start();
    search.start();
    void checkInBackground(references, pipeline);
    log.info({ url }, 'serving %s and watching %s', url, settings.inbox);
    if (!given && (strict || access.private)) log.info('the token is in %s', join(settings.data, 'token'));
    log.info('stopping on %s', await stopped);
  } finally {
    await Promise.all([pipeline.stop(), search.close(), references.close(), renderer.close()]);
    await Promise.all([whenPosted?.(), app?.close()]);
    pipeline.close();
  }
  return 0;
}

/** An inbox that had drops and is missing now may be a failed mount, and is left missing. So is a link's target. */
function makeInbox(inbox: string, { catalog }: Store, example: boolean): void {
  if (existsSync(inbox) || isDangling(inbox) || hasDrops(catalog)) return;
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
