import { presentTarget } from '../inbox-folder.js';
import { type FolderLink, InboxView } from '../inbox-view.js';
import { locate } from '../locate.js';

/** Where the inbox and its followed links led when the watching began. No event says that they lead elsewhere now. */
export class WatchedLinks {
  readonly view: InboxView;
  readonly #settings: { inbox: string; ignore: string[] };
  readonly #followed: FolderLink[];
  #mayHaveMore = false;
  #changed = false;

  constructor(settings: { inbox: string; ignore: string[] }) {
    this.#settings = settings;
    this.view = new InboxView(settings);
    this.#followed = this.view.followedLinks;
  }

  get changed(): boolean {
    this.#changed ||= this.#isRepointed();
    return this.#changed;
  }

  /** The same, or other links are to be followed now. After `expectMore` this reads every folder. */
  get outdated(): boolean {
    this.#changed ||= this.#mayHaveMore && this.#hasOthers();
    this.#mayHaveMore = false;
    return this.changed;
  }

  /** A link or a folder has appeared, so there may be another link to follow. */
  expectMore(): void {
    this.#mayHaveMore = true;
  }

  #isRepointed(): boolean {
    const { root } = this.view;
    if (presentTarget(this.#settings.inbox) !== root) return true;
    return this.#followed.some(({ folder, target }) => presentTarget(locate(root, folder)) !== target);
  }

  #hasOthers(): boolean {
    return JSON.stringify(new InboxView(this.#settings).followedLinks) !== JSON.stringify(this.#followed);
  }
}
