import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One file's declarations and annotations, printed as a line of JSON. */
final class Outline {
  interface Parser {
    void parse(Path path, String text, Outline outline) throws IOException;
  }

  private final List<String> declarations = new ArrayList<>();
  // By offset, because javac shares one annotation among the trees of `@A int a, b;`.
  private final Map<Integer, String> annotations = new TreeMap<>();
  private final List<String> code = new ArrayList<>();
  private String error;

  /** Prints the outline of each file that is named on a line of the listing. */
  static void printAll(String listing, Parser parser) throws IOException {
    for (String name : Files.readAllLines(Path.of(listing))) {
      Path path = Path.of(name);
      String text = new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
      Outline outline = new Outline();
      parser.parse(path, text.startsWith("\uFEFF") ? text.substring(1) : text, outline);
      System.out.println(outline.toJson(name));
    }
  }

  /** Gives the declaration's index, by which its children name their parent. */
  int declare(String kind, String name, int start, int end, int parent, Collection<Integer> annotatedAt) {
    declarations.add(
        "{\"kind\":" + quote(kind) + ",\"name\":" + quote(name) + ",\"start\":" + start + ",\"end\":" + end
            + ",\"parent\":" + parent + ",\"annotatedAt\":" + annotatedAt + "}");
    return declarations.size() - 1;
  }

  /** Says one more thing about a declaration. */
  void flag(int index, String key, boolean value) {
    declarations.set(index, "{" + quote(key) + ":" + value + "," + declarations.get(index).substring(1));
  }

  void annotate(String name, String useSite, int start, int end) {
    String target = useSite == null ? "" : ",\"useSite\":" + quote(useSite);
    annotations.put(start, "{\"name\":" + quote(name) + target + ",\"start\":" + start + ",\"end\":" + end + "}");
  }

  /** A statement or an expression. */
  void code(String kind, int start, int end) {
    code.add("{\"kind\":" + quote(kind) + ",\"start\":" + start + ",\"end\":" + end + "}");
  }

  void reject(String message, long offset) {
    if (error == null) error = "{\"message\":" + quote(message) + ",\"offset\":" + offset + "}";
  }

  boolean isRejected() {
    return error != null;
  }

  private String toJson(String path) {
    return "{\"path\":" + quote(path) + (error == null ? "" : ",\"error\":" + error)
        + ",\"declarations\":" + declarations + ",\"annotations\":" + annotations.values() + ",\"code\":" + code + "}";
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c < ' ' || c > '~' || c == '"' || c == '\\') quoted.append(String.format("\\u%04x", (int) c));
      else quoted.append(c);
    }
    return quoted.append('"').toString();
  }
}
