import assert from "node:assert/strict";
import { test } from "node:test";
import { compareResolution } from "../../scripts/resolution/compare.js";
import { createProject } from "../support/project.js";

const SOURCE = `import java.util.*;
import static java.util.Objects.requireNonNull;

class Shop<T extends Comparable<T>> {
  record Item(String name, int price) {}
  enum Size { SMALL; int rank; }
  final Map<String, List<Item>> items = new HashMap<>();
  void put(Object o) {}
  void put(String s) {}
  void put(long l) {}
  void put(Integer i) {}
  void put(String s, Object... rest) {}

  int use(T first, Object any) {
    put(1); put("a"); put(any); put("a", 1); put((Integer) 1); put('c' + "d");
    items.get("a").stream().map(item -> item.name().trim()).forEach(name -> put(name));
    for (var entry : items.entrySet()) put(entry.getValue().get(0).price());
    if (any instanceof Item item) put(requireNonNull(item).name());
    new Shop<String>() { void inner() { put(items.size()); } }.inner();
    return first.compareTo(first) + Size.SMALL.rank + Size.values().length;
  }
}
`;

test("calls and field accesses resolve to what javac finds", async (t) => {
  const { uses, unknown, wrong } = await compareResolution(
    createProject(t, { "Shop.java": SOURCE }).root,
    {},
  );
  assert.deepEqual({ unknown, wrong }, { unknown: [], wrong: [] });
  assert.ok(uses >= 30, `only ${uses} uses were compared`);
});
