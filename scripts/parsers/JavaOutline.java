import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.*;
import javax.tools.*;

/** Outlines Java files with javac's parser, leaving out what it makes up. The argument is the parent. */
public final class JavaOutline extends TreePathScanner<Void, Integer> {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);
  private static final Pattern TRIVIA = Pattern.compile("(?:\\s|//[^\\r\\n]*|(?s:/\\*.*?\\*/))++");

  private final String text;
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final Outline outline;

  private JavaOutline(String text, CompilationUnitTree unit, SourcePositions positions, Outline outline) {
    this.text = text;
    this.unit = unit;
    this.positions = positions;
    this.outline = outline;
  }

  public static void main(String[] args) throws IOException {
    Outline.printAll(args[0], JavaOutline::parse);
  }

  private static void parse(Path path, String text, Outline outline) throws IOException {
    JavaFileObject source =
        new SimpleJavaFileObject(path.toUri(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    DiagnosticListener<JavaFileObject> listener =
        found -> {
          if (found.getKind() != Diagnostic.Kind.ERROR) return;
          outline.reject(found.getMessage(Locale.ROOT), found.getPosition());
        };
    JavacTask task = (JavacTask) COMPILER.getTask(null, FILES, listener, List.of("-proc:none"), null, List.of(source));
    CompilationUnitTree unit = task.parse().iterator().next();
    if (outline.isRejected()) return;
    new JavaOutline(text, unit, Trees.instance(task).getSourcePositions(), outline).scan(unit, -1);
  }

  @Override
  public Void visitPackage(PackageTree tree, Integer parent) {
    declare("package", tree.getPackageName(), start(tree), end(tree), parent, tree.getAnnotations());
    return super.visitPackage(tree, parent);
  }

  @Override
  public Void visitModule(ModuleTree tree, Integer parent) {
    // javac ends a module with the token after it.
    List<? extends Tree> directives = tree.getDirectives();
    int brace = find('}', end(directives.isEmpty() ? tree.getName() : directives.get(directives.size() - 1)));
    declare("module", tree.getName(), start(tree), brace + 1, parent, tree.getAnnotations());
    return super.visitModule(tree, parent);
  }

  @Override
  public Void visitClass(ClassTree tree, Integer parent) {
    // The class around a compact source file is nowhere in the text.
    if (end(tree) < 0) return super.visitClass(tree, parent);
    int start = start(tree);
    if (enclosing() instanceof NewClassTree creation && isEnumConstant(creation)) start = bodyStart(creation);
    List<? extends AnnotationTree> annotations = tree.getModifiers().getAnnotations();
    return super.visitClass(tree, declare("class", tree.getSimpleName(), start, end(tree), parent, annotations));
  }

  private boolean isEnumConstant(NewClassTree creation) {
    return end(creation.getIdentifier()) <= start(creation.getIdentifier());
  }

  /** javac starts the body of an enum constant at the constant's name. */
  private int bodyStart(NewClassTree creation) {
    int at = start(creation.getClassBody());
    for (Tree argument : creation.getArguments()) at = Math.max(at, end(argument));
    return find('{', at);
  }

  @Override
  public Void visitMethod(MethodTree tree, Integer parent) {
    boolean isConstructor = tree.getReturnType() == null;
    Object name = isConstructor ? ((ClassTree) enclosing()).getSimpleName() : tree.getName();
    String kind = isConstructor ? "constructor" : "method";
    int index = declare(kind, name, start(tree), end(tree), parent, tree.getModifiers().getAnnotations());
    return super.visitMethod(tree, index);
  }

  @Override
  public Void visitVariable(VariableTree tree, Integer parent) {
    String kind = enclosing() instanceof ClassTree ? "field" : "local";
    if (enclosing() instanceof MethodTree method) {
      if (tree == method.getReceiverParameter()) return super.visitVariable(tree, parent);
      // A compact constructor gets copies of the record's components.
      if (start(tree) < start(method)) return null;
      kind = "parameter";
    }
    Object name = tree.getName().isEmpty() ? "_" : tree.getName();
    // For a lambda's `final var a`, javac starts after the modifiers.
    int start = start(tree.getModifiers()) < 0 ? start(tree) : start(tree.getModifiers());
    int index = declare(kind, name, start, variableEnd(tree), parent, tree.getModifiers().getAnnotations());
    if (tree.getInitializer() instanceof NewClassTree creation && isEnumConstant(creation)) {
      outline.flag(index, "isEnumConstant", true);
    }
    return super.visitVariable(tree, index);
  }

  /** javac counts the separator after a variable as part of it; we do not. */
  private int variableEnd(VariableTree tree) {
    int separator = end(tree) - 1;
    if (text.charAt(separator) != ';' && text.charAt(separator) != ',') return end(tree);
    if (tree.getInitializer() != null) return end(tree.getInitializer());
    int end = Math.max(start(tree), end(tree.getType()));
    for (int at = skipTrivia(end); at < separator; at = skipTrivia(end)) end = at + 1;
    return end;
  }

  private int find(char symbol, int at) {
    while (text.charAt(at = skipTrivia(at)) != symbol) at++;
    return at;
  }

  private int skipTrivia(int at) {
    Matcher trivia = TRIVIA.matcher(text).region(at, text.length());
    return trivia.lookingAt() ? trivia.end() : at;
  }

  @Override
  public Void visitTypeParameter(TypeParameterTree tree, Integer parent) {
    int start = tree.getAnnotations().isEmpty() ? start(tree) : start(tree.getAnnotations().get(0));
    declare("typeParameter", tree.getName(), start, end(tree), parent, tree.getAnnotations());
    return super.visitTypeParameter(tree, parent);
  }

  @Override
  public Void visitBlock(BlockTree tree, Integer parent) {
    if (!(enclosing() instanceof ClassTree)) return super.visitBlock(tree, parent);
    return super.visitBlock(tree, declare("initializer", "", start(tree), end(tree), parent, List.of()));
  }

  @Override
  public Void visitAnnotation(AnnotationTree tree, Integer parent) {
    if (!isValue()) outline.annotate(tree.getAnnotationType().toString(), null, start(tree), end(tree));
    return null;
  }

  /** Whether the current tree is part of the default value of an annotation's member. */
  private boolean isValue() {
    Tree child = null;
    for (Tree tree : getCurrentPath()) {
      if (tree instanceof MethodTree method && method.getDefaultValue() == child) return true;
      child = tree;
    }
    return false;
  }

  private int declare(
      String kind, Object name, int start, int end, int parent, List<? extends AnnotationTree> annotations) {
    return outline.declare(kind, name.toString(), start, end, parent, annotations.stream().map(this::start).toList());
  }

  private Tree enclosing() {
    return getCurrentPath().getParentPath().getLeaf();
  }

  private int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  private int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }
}
