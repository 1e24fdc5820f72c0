// The documented commands that need more than Node and git. commands.test.js runs all others.

/** A command, the file that runs it, and the text that shows so. A fourth entry limits the row to one page. */
export const RUN_ELSEWHERE = [
  [/^npm install$/, ".ci/run", "npm ci"],
  [/^npm test$/, ".ci/run", "npm test"],
  [/^npm run test:jvm$/, ".ci/run", "npm run test:jvm"],
  [/^npm pack$/, "test/support/install.js", '["pack"'],
  [/^npm install --\S+ \S+\.tgz$/, "test/jvm/install.test.js", "install(project, pack(t))"],
  [/^npm run package\b/, "test/jvm/executable.test.js", "scripts/package.js"],
  [/^npx jscodeshift -t mine\.ts /, "test/api/installed.test.js", "mine.ts"],
  [/^npm run check-marking /, "test/jvm/marking.test.js", '"check-marking"'],
  [/^npm run compare-resolution /, "test/jvm/resolution.test.js", "compareResolution("],
  [/^npm run bench\b/, "test/jvm/bench.test.js", "bench/run.js"],
  [/^cp release\/\S+ ~\//, "test/jvm/executable.test.js", "~/.local/bin/autoannotate"],
  [/^npm run screenshot$/, "test/jvm/html-report.test.js", "scripts/screenshot.js"],
  [
    /^npx jscodeshift -t node_modules\//,
    "test/api/installed.test.js",
    "node_modules/autoannotate/jscodeshift/",
  ],
  [
    /^autoannotate --classpath-from-build$/,
    "test/jvm/classpath-from-build.test.js",
    "--classpath-from-build",
  ],
  [/^mvn /, "test/jvm/nullaway.test.js", 'sectionsOf("nullaway.md")', "docs/nullaway.md"],
  [/^mvn .* > build\.log/, "test/jvm/suppress.test.js", '"mvn"', "docs/suppress.md"],
  [/^mvn /, "test/jvm/plugins/maven.js", 'documented("Maven")', "docs/builds.md"],
  [/^gradle /, "test/jvm/plugins/gradle.js", 'documented("Gradle")', "docs/builds.md"],
  [/^npm run install:plugins$/, "test/jvm/plugins.test.js", "scripts/install-plugins.js"],
  [/^psql --file /, "test/jvm/sql.test.js", "postgres.psql("],
  [/^FUZZ_SCALE=\d+ FUZZ_SEED=/, "test/support/seeded.js", "env.FUZZ_SCALE"],
  [/^DIFFERENTIAL_SCALE=\d+ DIFFERENTIAL_SEED=/, "test/jvm/differential.test.js", "env.DIFFERENTIAL_SCALE"],
];

/** The commands that no test can run. */
export const NOT_RUN = [
  // They are for macOS.
  /^(?:chmod|codesign) .* autoannotate-darwin-/,
];
