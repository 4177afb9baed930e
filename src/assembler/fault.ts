/** A stretch of a source file's text, as offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Thrown to give up on one statement. It is no `Error`, since a stack trace would cost more than the statement. */
export class Fault {
  constructor(
    readonly message: string,
    /** The whole statement if omitted. */
    public at?: Span,
    readonly code?: string,
  ) {}
}

/** A fault after which the assembly cannot go on. */
export class FatalFault extends Fault {}
