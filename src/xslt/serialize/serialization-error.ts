/** `code` is the one that the W3C's Serialization gives. */
export class SerializationError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}
