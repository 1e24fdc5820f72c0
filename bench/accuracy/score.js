// Holds the inferred annotations against those that the maintainers wrote.

/** Sorts the places that are nullable in either survey. A line number is that of the stripped tree. */
export function score(released, inferred) {
  const label = (place) => place && `${place.kind} ${place.name} in ${place.path}`;
  const result = { right: [], wrong: [], missed: [] };
  for (let i = 0; i < Math.max(released.length, inferred.length); i++) {
    const [truth, ours] = [released[i], inferred[i]];
    if (label(truth) !== label(ours))
      throw new Error(`the trees differ in more than annotations: ${label(truth)}, ${label(ours)}`);
    if (ours.isNullable) result[truth.isNullable ? "right" : "wrong"].push(truth);
    else if (truth.isNullable) result.missed.push(truth);
  }
  return result;
}

export function describeScore({ right, wrong, missed }) {
  const share = (part, rest) =>
    part + rest === 0 ? "none" : `${((100 * part) / (part + rest)).toFixed(1)}%`;
  const byKind = ["field", "result", "parameter"].map((kind) => {
    const count = (places) => places.filter((place) => place.kind === kind).length;
    return `${kind}s ${share(count(right), count(missed))}`;
  });
  return (
    `precision ${share(right.length, wrong.length)}, recall ${share(right.length, missed.length)} ` +
    `(${right.length} right, ${wrong.length} wrong, ${missed.length} missed; recall on ${byKind.join(", ")})`
  );
}

/** Each mistake on a line. `files` are those of our JSON report. */
export function listMistakes({ wrong, missed }, files) {
  const at = ({ path, line, kind, name }) => `${path}:${line} ${kind} ${name}`;
  return [
    ...wrong.map((place) => `  wrong  ${at(place)}, because ${reasonFor(place, files)}`),
    ...missed.map((place) => `  missed ${at(place)}`),
  ];
}

/** A change has the line of the name, which may be below that of the type, and several may share a line. */
function reasonFor({ path, line, name }, files) {
  const [word] = name.split(/[ (]/);
  const changes = files.find((file) => file.path === path.replaceAll("\\", "/"))?.changes ?? [];
  const [nearest] = changes
    .filter(({ summary }) => summary.split(/[^\p{L}\d_$]+/u).includes(word))
    .sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line));
  return nearest?.reason ?? "of a change that the report does not name";
}
