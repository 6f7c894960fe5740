import pLimit, { type LimitFunction } from 'p-limit';
import type { WorkerRequest } from '../protocol.js';
import { Conversation, type Message } from '../redis/conversation.js';
import type { Mail, RedisSession } from '../redis/session.js';

/** The service wants no more of a job, or cannot be reached. */
export class JobEndedError extends Error {}

interface Waiter {
  resolve(reply: Required<Message>): void;
  reject(error: Error): void;
}

/** A service that is alive answers sooner, unless Redis has evicted the mail. */
const ANSWER_MS = 60_000;

/** A worker's requests to the service that one job is from. */
export class ServiceCalls {
  readonly service: string;
  readonly #conversation: Conversation;
  /** A child may die while its request is under way, and the next request must not get that one's reply. */
  readonly #oneAtATime: LimitFunction = pLimit(1);
  #waiting: Waiter | undefined;
  #heardAt = 0;
  #hasEnded = false;

  constructor(session: RedisSession, service: string, job: string) {
    this.service = service;
    this.#conversation = new Conversation((part) => session.send(service, { ...part, job }));
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  get isOverdue(): boolean {
    return !!this.#waiting && performance.now() - this.#heardAt > ANSWER_MS;
  }

  call<Data>(request: WorkerRequest, bytes?: Uint8Array): Promise<Required<Message<Data>>> {
    return this.#oneAtATime(() => this.#send({ data: request, bytes })) as Promise<Required<Message<Data>>>;
  }

  receive(mail: Mail): void {
    this.#heardAt = performance.now();
    try {
      const reply = mail.ended ? void this.end() : this.#conversation.hear(mail);
      if (reply) this.#take()?.resolve(reply);
    } catch (error) {
      this.#take()?.reject(error as Error);
    }
  }

  end(): void {
    this.#hasEnded = true;
    this.#take()?.reject(new JobEndedError());
  }

  #send(request: Message): Promise<Required<Message>> {
    return new Promise((resolve, reject) => {
      if (this.#hasEnded) throw new JobEndedError();
      this.#waiting = { resolve, reject };
      this.#heardAt = performance.now();
      this.#conversation.say(request);
    });
  }

  #take(): Waiter | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting;
  }
}
