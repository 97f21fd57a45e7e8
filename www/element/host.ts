// The panels know the element only through this interface.

/** What the panels of an open file may ask of the element. */
export interface Host {
  /** Shows a message. An empty one takes the last away. */
  notify(message: string): void;
  /** Asks for a second file. Null where the element takes no files. */
  chooseOther(): (() => void) | null;
  /** Restores a saved review. Null where the element takes no files. */
  openReview(): ((file: File) => void) | null;
  encoding(): string | null;
  /** Reads the file's text again. */
  setEncoding(label: string): void;
}
