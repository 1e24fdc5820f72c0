import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.*;

/**
 * Prints what javac makes of each call and field access in the files of a listing. A file's path is followed by a line
 * for each use, with its kind, its end offset and the member. Further arguments go to javac.
 */
public final class JavaUses extends TreePathScanner<Void, Void> {
  private final Trees trees;
  private final Types types;
  private final PrintStream out;

  private JavaUses(JavacTask task, PrintStream out) {
    trees = Trees.instance(task);
    types = task.getTypes();
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
    List<String> options = new ArrayList<>(List.of("-encoding", "UTF-8", "-XDshould-stop.ifError=FLOW", "-Xmaxerrs", "1"));
    options.addAll(List.of(args).subList(1, args.length));
    var sources = files.getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[0])));
    JavacTask task = (JavacTask) compiler.getTask(null, files, diagnostic -> {}, options, null, sources);
    var units = task.parse();
    task.analyze();
    try (PrintStream out = new PrintStream(new java.io.BufferedOutputStream(System.out))) {
      for (CompilationUnitTree unit : units) {
        out.println(unit.getSourceFile().getName());
        new JavaUses(task, out).scan(unit, null);
      }
    }
  }

  @Override
  public Void visitImport(ImportTree tree, Void none) {
    return null;
  }

  @Override
  public Void visitAnnotation(AnnotationTree tree, Void none) {
    return null;
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree tree, Void none) {
    print("call", tree);
    return super.visitMethodInvocation(tree, none);
  }

  /** The constructor of an anonymous class is javac's own, and so is the `new` of an enum constant. */
  @Override
  public Void visitNewClass(NewClassTree tree, Void none) {
    Element parent = trees.getElement(getCurrentPath().getParentPath());
    boolean isConstant = parent != null && parent.getKind() == ElementKind.ENUM_CONSTANT;
    if (tree.getClassBody() == null && !isConstant) print("call", tree);
    return super.visitNewClass(tree, none);
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void none) {
    printIfField(tree, tree.getName());
    return null;
  }

  @Override
  public Void visitMemberSelect(MemberSelectTree tree, Void none) {
    printIfField(tree, tree.getIdentifier());
    return super.visitMemberSelect(tree, none);
  }

  private void printIfField(Tree tree, Name name) {
    Element element = trees.getElement(getCurrentPath());
    boolean isKeyword = List.of("this", "super", "class").contains(name.toString());
    if (element != null && element.getKind().isField() && !isKeyword) print("field", tree);
  }

  private void print(String kind, Tree tree) {
    long end = trees.getSourcePositions().getEndPosition(getCurrentPath().getCompilationUnit(), tree);
    Element element = trees.getElement(getCurrentPath());
    // javac's own code has no position, and what it cannot resolve has no member.
    if (end <= 0 || element == null || !(element instanceof ExecutableElement || element instanceof VariableElement)) return;
    String parameters = "";
    if (element instanceof ExecutableElement method) {
      if (hasErroneousArgument(tree)) return;
      parameters = method.getParameters().stream().map(it -> nameOf(it.asType())).collect(Collectors.joining(",", "(", ")"));
    }
    out.println("\t" + kind + " " + end + " " + nameOf(element.getEnclosingElement()) + "#" + element.getSimpleName() + parameters);
  }

  /** With such an argument javac takes any overload, so it is no judge of that call. */
  private boolean hasErroneousArgument(Tree call) {
    var arguments = call instanceof NewClassTree created ? created.getArguments() : ((MethodInvocationTree) call).getArguments();
    return arguments.stream()
        .map(argument -> trees.getTypeMirror(new TreePath(getCurrentPath(), argument)))
        .anyMatch(type -> type == null || type.getKind() == TypeKind.ERROR);
  }

  private String nameOf(TypeMirror type) {
    return types.erasure(type).toString().replaceAll("@[\\w.]+(\\([^)]*\\))? *|\\s", "").replace("...", "[]").replaceAll(".*\\.", "");
  }

  /** The names from the top-level class on, with an empty one for an anonymous class. */
  private static String nameOf(Element owner) {
    Element outer = owner.getEnclosingElement();
    while (outer != null && !(outer instanceof TypeElement)) outer = outer.getEnclosingElement();
    if (outer != null) return nameOf(outer) + "." + owner.getSimpleName();
    return owner instanceof TypeElement type ? type.getQualifiedName().toString() : owner.toString();
  }
}
