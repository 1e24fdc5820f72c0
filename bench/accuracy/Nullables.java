import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/**
 * Reads a folder of sources with javac's parser, so that the benchmark does not depend on ours. Prints a line for each
 * field, result and parameter, and one for the range of each {@code @Nullable} and of its import.
 */
public class Nullables extends TreePathScanner<Void, Void> {
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final String path;
  private final StringBuilder out;

  private Nullables(CompilationUnitTree unit, SourcePositions positions, String path, StringBuilder out) {
    this.unit = unit;
    this.positions = positions;
    this.path = path;
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]).toRealPath();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var problems = new DiagnosticCollector<JavaFileObject>();
    var manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    List<Path> files = Files.walk(root).filter(file -> file.toString().endsWith(".java")).sorted().toList();
    var task = (JavacTask) compiler.getTask(null, manager, problems, null, null, manager.getJavaFileObjectsFromPaths(files));
    var out = new StringBuilder();
    for (CompilationUnitTree unit : task.parse()) {
      String path = root.relativize(Path.of(unit.getSourceFile().toUri())).toString();
      new Nullables(unit, Trees.instance(task).getSourcePositions(), path, out).scan(unit, null);
    }
    for (var problem : problems.getDiagnostics())
      if (problem.getKind() == Diagnostic.Kind.ERROR) throw new IOException(problem.toString());
    System.out.print(out);
  }

  @Override
  public Void visitImport(ImportTree tree, Void none) {
    if (tree.getQualifiedIdentifier().toString().endsWith(".Nullable")) printRange(tree);
    return null;
  }

  @Override
  public Void visitAnnotation(AnnotationTree tree, Void none) {
    if (isNullable(tree)) printRange(tree);
    return null;
  }

  @Override
  public Void visitMethod(MethodTree tree, Void none) {
    if (tree.getReturnType() != null)
      printPlace("result", tree.getName() + "()", tree.getModifiers(), tree.getReturnType());
    return super.visitMethod(tree, none);
  }

  @Override
  public Void visitVariable(VariableTree tree, Void none) {
    Tree parent = getCurrentPath().getParentPath().getLeaf();
    // A compact constructor's parameters are copies of the record's components.
    if (parent instanceof MethodTree && start(tree.getType()) < start(parent)) return null;
    if (parent instanceof ClassTree) printPlace("field", tree.getName().toString(), tree.getModifiers(), tree.getType());
    if (parent instanceof MethodTree method)
      printPlace("parameter", tree.getName() + " of " + method.getName() + "()", tree.getModifiers(), tree.getType());
    return super.visitVariable(tree, none);
  }

  private void printPlace(String kind, String name, ModifiersTree modifiers, Tree type) {
    long line = unit.getLineMap().getLineNumber(Math.max(0, start(type)));
    out.append(String.join("\t", kind, path, "" + line, name, "" + isNullableAtTop(modifiers, type))).append('\n');
  }

  private void printRange(Tree tree) {
    out.append(String.join("\t", "range", path, "" + start(tree), "" + positions.getEndPosition(unit, tree))).append('\n');
  }

  private long start(Tree tree) {
    return positions.getStartPosition(unit, tree);
  }

  /** Among the modifiers of an array, a type annotation is about the elements. */
  private static boolean isNullableAtTop(ModifiersTree modifiers, Tree type) {
    if (type instanceof ParameterizedTypeTree generic) return isNullableAtTop(modifiers, generic.getType());
    if (type instanceof AnnotatedTypeTree annotated)
      return annotated.getAnnotations().stream().anyMatch(Nullables::isNullable)
          || isNullableAtTop(modifiers, annotated.getUnderlyingType());
    return !(type instanceof ArrayTypeTree) && modifiers.getAnnotations().stream().anyMatch(Nullables::isNullable);
  }

  private static boolean isNullable(AnnotationTree annotation) {
    return annotation.getAnnotationType().toString().matches("(.*\\.)?Nullable");
  }
}
