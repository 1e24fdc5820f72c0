/** Names grow from file to file, so that each declaration crosses the end of the line somewhere. */
const PADDINGS = Array.from({ length: 6 }, (_, i) =>
  "WithAVeryLongNameThatGoesOnAndOnAndOnAndOn".slice(0, i * 8),
);

const java = (name, x) => `package shop;

import static java.util.Objects.requireNonNull;

import com.acme.Old;
import com.acme.Tag;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.annotation.Nullable;

@Entity
public class ${name}<T> {
  private String first${x};
  @Id private Long id;
  private int count = 0; // how many
  // About the title.
  @NotEmpty private String title${x};
  @Old private String old${x} = "a default that is long enough";
  @Old @Tag private Map<String, List<String>> tagged${x};
  @Column(name = "column${x}", length = 10) private String column;
  @Old(value = "some text${x}", other = {"first${x}", "second"}) private int valued;
  /** Has a comment. */
  @Nullable private List<String> names${x} = new ArrayList<>();
  @Nullable String bare${x};
  private int a, b;
  private String last;

  public ${name}(String first${x}, @Nullable String second) {
    this.last = requireNonNull(second);
  }

  @Nullable
  public String find${x}(@Old String key, int limit) throws IOException {
    String local${x} = key;
    @Old int other = limit;
    return local${x} + other;
  }

  @Nullable
  static <U> Map<String, U> generic${x}(@Nullable List<U> elements${x}) {
    return null;
  }

  @Old
  void empty${x}() {}

  interface Port {
    @Nullable String load${x}(@Old("x") long id, @Nullable String[] hints);
  }

  record Pair(String left${x}, @Old int right) {}
}
`;

const kotlin = (name, x) => `package shop

import com.acme.Old
import com.acme.Tag
import jakarta.persistence.Column
import jakarta.persistence.Entity
import jakarta.persistence.Id
import java.time.Instant

@Entity
class ${name}(
    @Id var id: Long? = null,
    var name${x}: String,
    @field:Old var note: String? = null,
    @Column(name = "column${x}", length = 10) var code: String,
) {
    var first${x}: String? = null
    var second: Instant? = null

    // About the title.
    lateinit var title${x}: String

    @Old var old${x}: String? = "a default"

    @Old(value = "some text${x}", other = ["first", "second"])
    @Tag
    var valued: Int = 0
    var last: Int = 0
    val size: Int
        get() = 1

    fun find${x}(key: String): String {
        println(key)
        return key
    }

    fun short${x}(@Old key: String): String = key.trim()

    @Old fun two${x}(key: String, limit: Int) {}
}

@Entity class ${name}Tag(var label${x}: String)

@Entity class ${name}Pair(var left${x}: String?, @field:Old var right: Int) : Base()

interface ${name}Port {
    fun load${x}(id: Long): String?
}
`;

const filesOf = (source, ending) =>
  Object.fromEntries(PADDINGS.map((x, i) => [`Item${i}.${ending}`, source(`Item${i}`, x)]));

/** By language, the sources by their names. They are not formatted yet. */
export const CORPUS = { java: filesOf(java, "java"), kotlin: filesOf(kotlin, "kt") };

const kind = ["class", "field", "method", "parameter", "local"];
const ROLES = 'com.acme.Roles(names = {"admin", "user"}, level = 2)';
const LONG = 'com.acme.Checked(pattern = "[a-z]+ and then some more", message = "must be in lower case")';

/** spring-javaformat wraps inside a parameter's annotation by a search that we do not repeat. */
export const FOR_SPRING = {
  members: {
    rules: [
      { match: { kind: kind.filter((it) => it !== "parameter"), modifiers: "!recordComponent" }, add: LONG },
    ],
  },
  arrays: { rules: [{ match: { kind: ["field", "method"], modifiers: "!recordComponent" }, add: ROLES }] },
};

/** The configs to run on them. */
export const SCENARIOS = {
  entities: { entities: { inferColumnNullable: true } },
  nullness: { nullness: true },
  marker: { rules: [{ match: { kind }, add: "org.acme.Marker" }] },
  markers: { rules: [{ match: { kind }, add: ["javax.acme.First", "acme.SecondMarker"] }] },
  members: { rules: [{ match: { kind }, add: LONG }] },
  arrays: {
    rules: [{ match: { kind: ["field", "method"] }, add: ROLES }],
  },
  types: {
    rules: [{ match: { type: "{List,Map}" }, at: "typeArgument", add: "org.jspecify.annotations.NonNull" }],
  },
  set: {
    rules: [
      { match: { kind: "field", annotatedWith: "Old" }, set: 'com.acme.Old(since = "the first version")' },
    ],
  },
  replace: { rules: [{ replace: { from: "com.acme.Old", with: "org.acme.RatherLongerThanBefore" } }] },
  drop: { rules: [{ replace: { from: "com.acme.Old", with: "org.acme.New", members: "drop" } }] },
  remove: { rules: [{ remove: ["com.acme.Old", "Nullable", "Column"] }] },
};
