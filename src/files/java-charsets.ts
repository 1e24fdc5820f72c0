/** The aliases of Java's charsets that iconv-lite does not know, in lower case and without punctuation. */
const ALIASES: Readonly<Record<string, string>> = {
  "big5-hkscs": "big5hk",
  "cesu-8": "cscesu8",
  "euc-jp": "extendedunixcodepackedformatforjapanese cseucpkdfmtjapanese eucjis",
  "euc-kr": "5601",
  gb18030: "gb180302022",
  gbk: "xmswin936",
  ibm437: "windows437",
  ibm855: "cspcp855",
  ibm858: "ibm00858 cp00858 ccsid00858 pcmultilingual850euro",
  ibm861: "cpis",
  "iso-8859-1": "819",
  "iso-8859-2": "912 cp912 ibm912",
  "iso-8859-3": "913 cp913 ibm913",
  "iso-8859-4": "914 cp914 ibm914",
  "iso-8859-5": "915 cp915 ibm915",
  "iso-8859-6": "1089 cp1089 ibm1089",
  "iso-8859-7": "813 cp813 ibm813 suneugreek",
  "iso-8859-8": "916 cp916 ibm916",
  "iso-8859-9": "920 cp920 ibm920",
  "iso-8859-15": "923 cp923 ibm923 iso885915fdis latin0 csiso885915 csisolatin0 csisolatin9",
  "iso-8859-16": "csiso885916",
  "koi8-r": "koi8",
  "tis-620": "tis6202533",
  "us-ascii": "646 ascii7",
  "utf-8": "unicode11utf8",
  "utf-16be": "unicode unicodebig unicodebigunmarked iso10646ucs2 xutf16be",
  "utf-16le": "unicodelittle unicodelittleunmarked xutf16le xutf16lebom",
  "windows-874": "ms874",
  "windows-1250": "cp5346",
  "windows-1251": "cp5347 ansi1251",
  "windows-1252": "cp5348 ibm1252",
  "windows-1253": "cp5349",
  "windows-1254": "cp5350",
  "windows-1257": "cp5353",
  "windows-31j": "cswindows31j",
};

/** The usual name for one that only Java uses. Any other name comes back as it is. */
export function withoutJavaAlias(name: string): string {
  if (/^8859_\d+$/.test(name)) return `iso-${name.replace("_", "-")}`;
  const bare = name.toLowerCase().replace(/[^a-z\d]/g, "");
  return Object.entries(ALIASES).find(([, aliases]) => aliases.split(" ").includes(bare))?.[0] ?? name;
}
