// Reads the small part of the shell's syntax that the docs use, so that their commands run without a shell.

const TOKEN = /#.*|\n|&&|\|\|?|;|2>&1|>|(?:'[^']*'|"[^"]*"|[^\s'"&|;>])+/g;
const SEPARATORS = ["\n", "&&", "||", "|", ";"];

/** The commands of a script. Each has its `text`, its unquoted `words`, and the file for its `output`, if any. */
export function commandsIn(script) {
  const commands = [[]];
  for (const token of script.replaceAll("\\\n", " ").match(TOKEN) ?? []) {
    if (SEPARATORS.includes(token)) commands.push([]);
    else if (!token.startsWith("#")) commands.at(-1).push(token);
  }
  return commands
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => {
      const words = tokens.map((token) => token.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
      const [, output] = tokens.includes(">") ? words.splice(tokens.indexOf(">"), 2) : [];
      return { text: tokens.join(" "), words: words.filter((word) => word !== "2>&1"), output };
    });
}
