import type { Stubs } from "../../model/facts.js";
import type { Member } from "../../resolve/symbols/class-symbol.js";
import { overriddenBy } from "../../resolve/symbols/lookup.js";
import { erasedName } from "../../resolve/symbols/types.js";
import { declaredIn, type Declared } from "./declared.js";

/** By class, the JDK's methods that return null in ordinary use. `name/n` is the overload with n parameters. */
const JDK_RESULTS = table({
  "java.lang.System": "getProperty/1 getenv/1 console setProperty clearProperty getSecurityManager",
  "java.lang.Class":
    "getSuperclass getGenericSuperclass getEnclosingClass getEnclosingMethod getEnclosingConstructor getResource getResourceAsStream getEnumConstants getPackage",
  "java.lang.ClassLoader":
    "getParent getResource getResourceAsStream getSystemResource getSystemResourceAsStream",
  "java.lang.Thread": "getContextClassLoader",
  "java.lang.Throwable": "getCause getMessage getLocalizedMessage",
  "java.lang.ref.Reference": "get",
  "java.lang.ref.ReferenceQueue": "poll",
  "java.lang.reflect.AnnotatedElement": "getAnnotation getDeclaredAnnotation",
  "java.lang.reflect.Method": "getDefaultValue",
  "java.lang.reflect.InvocationHandler": "invoke",
  "java.lang.reflect.ParameterizedType": "getOwnerType",
  "java.io.File": "getParent getParentFile list listFiles",
  "java.io.BufferedReader": "readLine",
  "java.nio.file.Path": "getParent getRoot",
  "java.util.Map": "get remove/1 put putIfAbsent replace/2",
  "java.util.NavigableMap":
    "firstEntry lastEntry pollFirstEntry pollLastEntry floorEntry ceilingEntry lowerEntry higherEntry floorKey ceilingKey lowerKey higherKey",
  "java.util.NavigableSet": "floor ceiling lower higher pollFirst pollLast",
  "java.util.SortedMap": "comparator",
  "java.util.SortedSet": "comparator",
  "java.util.Queue": "poll peek",
  "java.util.Deque": "pollFirst pollLast peekFirst peekLast",
  "java.util.Properties": "getProperty/1",
  "java.util.concurrent.atomic.AtomicReference": "get",
  "java.beans.PropertyDescriptor": "getReadMethod getWriteMethod getPropertyType",
  "java.sql.ResultSet":
    "getString getNString getObject getBigDecimal getBytes getDate getTime getTimestamp getBlob getClob getNClob getArray getSQLXML getWarnings",
  "java.sql.Statement": "getResultSet getWarnings",
  "java.sql.SQLException": "getSQLState getNextException",
});

/** By class, the JDK's methods whose callers may pass null, each with the index of that parameter. */
const JDK_PARAMETERS = table({
  "java.lang.Object": "equals:0",
});

function table(rows: Record<string, string>): ReadonlySet<string> {
  return new Set(
    Object.entries(rows).flatMap(([owner, names]) => names.split(" ").map((it) => `${owner}#${it}`)),
  );
}

const JDK_NAMES = new Set([...JDK_RESULTS].map((it) => it.replace(/^.*#|\/.*/g, "")));

/** What stubs, annotations in class files and our table say of members that have no source here. */
export class LibraryNullness {
  private readonly results = new WeakMap<Member, Declared>();

  constructor(private readonly stubs: Stubs | undefined) {}

  ofResult(member: Member): Declared {
    if (!this.results.has(member)) {
      const isListed = ({ owner, name, parameters }: Member) =>
        JDK_RESULTS.has(`${owner?.name}#${name}`) ||
        JDK_RESULTS.has(`${owner?.name}#${name}/${parameters.length}`);
      const isInJdk = () =>
        JDK_NAMES.has(member.name) && [member, ...overriddenBy(member).members].some(isListed);
      const stated = this.stubs?.get(keyOf(member)) ?? declaredIn(member.annotations);
      this.results.set(member, stated ?? (isInJdk() ? "nullable" : undefined));
    }
    return this.results.get(member);
  }

  ofParameter(member: Member, index: number): Declared {
    const stated =
      this.stubs?.get(`${keyOf(member)}${index}`) ?? declaredIn(member.parameters[index]?.annotations);
    return (
      stated ?? (JDK_PARAMETERS.has(`${member.owner?.name}#${member.name}:${index}`) ? "nullable" : undefined)
    );
  }
}

function keyOf({ owner, name, kind, parameters }: Member): string {
  return `${owner?.name}#${name}${kind === "field" ? "" : `(${parameters.map(({ type }) => erasedName(type)).join()})`}`;
}
