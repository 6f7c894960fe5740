import { Markup } from '../export/markup.js';
import type { Chapter, Medium, Typesetter } from '../export/typesetter.js';
import type { LocatedDocument, Shelf } from '../library/shelf.js';
import type { Rendering } from './render/render-task.js';
import type { Renderer } from './renderer.js';
import { Targets } from './targets.js';
import { typesetChapter } from './typeset-chapter.js';

/** The library's documents as HTML. A rendering is kept; its links are resolved anew each time. */
export class Chapters implements Typesetter {
  readonly #shelf: Shelf;
  readonly #renderer: Renderer;
  readonly #targets: Targets;

  constructor(shelf: Shelf, renderer: Renderer) {
    this.#shelf = shelf;
    this.#renderer = renderer;
    this.#targets = new Targets(shelf, renderer);
  }

  edition(): Promise<string> {
    return this.#renderer.edition();
  }

  async typeset(book: string, path: string, medium: Medium): Promise<Chapter> {
    const document = this.#shelf.locate(path);
    if (!document) return { body: new Markup(''), hasMath: false, failure: `/${path} is not in the library` };
    const rendering = await this.#render(document, medium.urgent);
    const body = await typesetChapter(rendering, {
      shelf: this.#shelf,
      targets: this.#targets,
      medium,
      book,
      document,
    });
    const { lang, dir, hasMath, failure } = rendering;
    return { body, lang, dir, hasMath, failure };
  }

  async idsOf(path: string): Promise<ReadonlySet<string>> {
    const document = this.#shelf.locate(path);
    return new Set(document && (await this.#render(document, false)).ids);
  }

  #render(document: LocatedDocument, urgent: boolean): Promise<Rendering> {
    return this.#renderer.render(document, this.#shelf.masterOf(document), urgent);
  }
}
