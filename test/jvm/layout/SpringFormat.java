import io.spring.javaformat.formatter.FileEdit;
import io.spring.javaformat.formatter.FileFormatter;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** spring-javaformat has no command line of its own. */
public class SpringFormat {
  public static void main(String[] paths) {
    new FileFormatter()
        .formatFiles(Arrays.stream(paths).map(File::new).toList(), StandardCharsets.UTF_8)
        .filter(FileEdit::hasEdits)
        .forEach(FileEdit::save);
  }
}
