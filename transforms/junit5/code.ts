import type { Declaration, SourceProject, Use } from "../../src/api/authoring.js";
import { isCompanion, keyOf } from "./hierarchy.js";
import { hasRole, TEST } from "./names.js";
import { nameOf, obstacleAt, type Obstacle } from "./obstacle.js";
import { runnerOf } from "./runners.js";

const ASSUMPTIONS = ["assumeTrue", "assumeFalse", "assumeNotNull", "assumeThat", "assumeNoException"];
const ASSUMPTION_FAILURES = [
  "org.junit.AssumptionViolatedException",
  "org.junit.internal.AssumptionViolatedException",
];

const STUBBINGS = Object.entries({
  "org.mockito.Mockito": ["when", "doReturn", "doThrow", "doAnswer", "doNothing", "doCallRealMethod"],
  "org.mockito.BDDMockito": ["given", "willReturn", "willThrow", "willAnswer", "willDoNothing"],
  "org.mockito.kotlin": ["whenever", "stub", "on"],
});

/** What runs the classes that it is given on JUnit 4. */
const LAUNCHERS = [
  "org.junit.runners.Suite",
  "org.junit.runners.Suite.SuiteClasses",
  "org.junit.runners.BlockJUnit4ClassRunner",
  "org.junit.runner.JUnitCore",
  "org.junit.runner.Request",
  "org.junit.experimental.results.PrintableResult",
  "junit.framework.JUnit4TestAdapter",
];
/** Suites that look for JUnit 4's tests by themselves. */
const SCANNERS = [
  "org.junit.extensions.cpsuite.ClasspathSuite",
  "com.googlecode.junittoolbox.WildcardPatternSuite",
  "com.googlecode.junittoolbox.ParallelSuite",
];

/** Plain data by the key of a class, so that no tree is kept. */
type ByClass = ReadonlyMap<string, Obstacle>;

/** What the code of the project holds against a move. Each search is made once, and only if it is needed. */
export class Code {
  private assumptions?: ByClass;
  private sharedStubs?: ByClass;
  private launchingFiles?: ReadonlySet<string>;
  private scanners?: ReadonlyMap<string, Obstacle>;

  constructor(private readonly project: SourceProject) {}

  obstaclesOf(type: Declaration): Obstacle[] {
    return [
      this.assumptionIn(type),
      this.launchOf(type),
      this.scannerOf(type),
      this.sharedStubIn(type),
    ].filter((it) => it !== undefined);
  }

  private assumptionIn(type: Declaration): Obstacle | undefined {
    this.assumptions ??= this.byClass("makes a JUnit 4 assumption", [
      ...ASSUMPTIONS.flatMap((name) => this.project.usesOf("org.junit.Assume", name)),
      ...this.usesOfAny(ASSUMPTION_FAILURES),
    ]);
    return this.assumptions.get(keyOf(type));
  }

  /** The runner lets a stub pass if any test of the class uses it. The extension wants each test to. */
  private sharedStubIn(type: Declaration): Obstacle | undefined {
    if (runnerOf(type) !== "strictStubs") return undefined;
    this.sharedStubs ??= this.byClass(
      "makes stubs for several tests, and Mockito's strict extension fails each test that leaves one unused",
      STUBBINGS.flatMap(([owner, names]) => names.flatMap((name) => this.project.usesOf(owner, name))).filter(
        ({ declaration }) => !hasRole(declaration, TEST),
      ),
    );
    for (let at: Declaration | undefined = type, seen = new Set(); at && !seen.has(at); at = at.superclass) {
      seen.add(at);
      const obstacle = this.sharedStubs.get(keyOf(at));
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  private launchOf(type: Declaration): Obstacle | undefined {
    const files = (this.launchingFiles ??= new Set(
      this.withCallers(this.usesOfAny(LAUNCHERS).filter((it) => !it.isReflective)).map(
        ({ declaration }) => declaration.file.path,
      ),
    ));
    const use = (files.size > 0 ? this.project.usesOf(type.qualifiedName) : []).find(
      ({ declaration, isReflective }) => isReflective && files.has(declaration.file.path),
    );
    return use && obstacleAt(use.declaration, `runs ${type.name} on JUnit 4`, use.line);
  }

  private scannerOf(type: Declaration): Obstacle | undefined {
    this.scanners ??= new Map(
      this.usesOfAny(SCANNERS).map(({ declaration, line }) => [
        declaration.file.module.directory,
        obstacleAt(declaration, "is a suite that finds only JUnit 4's tests", line),
      ]),
    );
    return this.scanners.size > 0 ? this.scanners.get(type.file.module.directory) : undefined;
  }

  private usesOfAny(classes: readonly string[]): Use[] {
    return classes.flatMap((name) => this.project.usesOf(name));
  }

  private byClass(deed: string, uses: readonly Use[]): ByClass {
    const obstacles = new Map<string, Obstacle>();
    for (const { declaration, line, helper } of this.withCallers(uses)) {
      const type = classOf(declaration);
      const text = helper ? `uses ${nameOf(helper)}, which ${deed}` : deed;
      if (type && !obstacles.has(keyOf(type)))
        obstacles.set(keyOf(type), obstacleAt(declaration, text, line));
    }
    return obstacles;
  }

  /** The uses, and then the uses of the helpers that hold them, at any depth. */
  private withCallers(direct: readonly Use[]): (Use & { readonly helper?: Declaration })[] {
    const uses: (Use & { helper?: Declaration })[] = [...direct];
    const followed = new Set<Declaration>();
    for (const { declaration: helper } of uses) {
      if (followed.has(helper) || hasRole(helper, TEST)) continue;
      followed.add(helper);
      const type = classOf(helper);
      const isCalledByName = !type || helper.kind === "method" || helper.kind === "property";
      const owner = type?.qualifiedName ?? helper.file.packageName;
      for (const use of this.project.usesOf(owner, isCalledByName ? helper.name : undefined))
        uses.push({ ...use, helper });
    }
    return uses;
  }
}

function classOf(declaration: Declaration): Declaration | undefined {
  const type = declaration.kind === "class" ? declaration : declaration.parent;
  return isCompanion(type) ? type?.parent : type;
}
