/** Writes the elements of a JSON array as they come, one to a line, and keeps none of them. */
export class ArrayWriter {
  private isEmpty = true;

  constructor(
    private readonly write: (text: string) => void,
    private readonly stringify: (value: unknown) => string = JSON.stringify,
  ) {
    write("[");
  }

  add(element: unknown): void {
    this.write(`${this.isEmpty ? "" : ","}\n${this.stringify(element)}`);
    this.isEmpty = false;
  }

  close(): void {
    this.write(this.isEmpty ? "]" : "\n]");
  }
}
