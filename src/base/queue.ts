/** First in, first out. An array's `shift` copies the whole array once it is long. */
export class Queue<Item> {
  #front: Item[] = [];
  #back: Item[] = [];

  get length(): number {
    return this.#front.length + this.#back.length;
  }

  push(item: Item): void {
    this.#back.push(item);
  }

  unshift(item: Item): void {
    this.#front.push(item);
  }

  peek(): Item | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), []];
    return this.#front.at(-1);
  }

  shift(): Item | undefined {
    this.peek();
    return this.#front.pop();
  }
}
