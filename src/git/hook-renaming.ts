const COMMENT = /^[ \t]*#(?!!).*/gm;
const OTHER_INTERPRETER = /^#!(?!.*\b(?:ba|da|a|k|z)?sh\b)/;
/** A renamed hook stays in its folder, so it may ask for that. */
const OWN_FOLDER =
  /\bdirname\s+(?:--\s+)?"?\$(?:0|\{0\}|\{?BASH_SOURCE(?:\[0\])?\}?)|\$\{(?:0|BASH_SOURCE(?:\[0\])?)%\/\*\}|\bdirname\(__(?:file|FILE)__\)/g;
/** In shells, Perl, Ruby, Python, PHP, Node and PowerShell. */
const OWN_NAME =
  /\$\{?0|BASH_SOURCE|BASH_ARGV0|ZSH_ARGZERO|PROGRAM_NAME|FindBin|__file__|__filename|import\.meta|\bargv\b|MyInvocation|PSCommandPath/i;
/** Code that a hook loads sees the hook's name, and we do not see that code. */
const SOURCING = /(?:^|[;&|({]|\b(?:then|else|do)\b)[ \t]*(?:\.|source|eval)[ \t]/m;
const LOADING =
  /\brequire_relative\b|\bsys\.path\b|\buse lib\b|\b(?:require|import|from|load)[ (]*["']\.{0,2}\//;
const NAMESAKES = /pre-commit[.-]?\*/;

/** Our hook calls the earlier one under a new name. This says why that could break it, if it could. */
export function whyNotRenamed(hook: string): string | undefined {
  if (hook.includes("\0")) return "is a compiled program";
  const code = hook.replace(COMMENT, "").replace(OWN_FOLDER, "");
  if (OWN_NAME.test(code)) return "uses its own name";
  if (NAMESAKES.test(code)) return "runs the files that are named like it";
  return (OTHER_INTERPRETER.test(hook) ? LOADING : SOURCING).test(code) ? "loads other code" : undefined;
}
