/** Something that a query needs and the sources do not tell. The message completes "No query, because …". */
export class Unknown extends Error {}

export function unknown(reason: string): never {
  throw new Unknown(reason);
}
