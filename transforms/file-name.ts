/** A path without its folders. A transform cannot import `node:path`. */
export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}
