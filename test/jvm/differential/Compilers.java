import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ElementKind;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Compiles many independent files at once, and tells which of them each error belongs to. */
record Compilers(Path classes, String classpath) {
    private static final Pattern KOTLIN_ERROR =
        Pattern.compile("(\\w+)[/\\\\]\\w+\\.kt:\\d+:\\d+: error: (.*)");

    private interface Compiler {
        /** The first error of each file, by the name of its folder. */
        Map<String, String> errorsIn(List<Path> sources) throws Exception;
    }

    /** Gives the sources that compile. */
    List<Path> compile(List<Path> sources) throws Exception {
        var accepted = new ArrayList<Path>();
        var java = new ArrayList<Path>();
        var kotlin = new ArrayList<Path>();
        for (Path source : sources) {
            if (source.endsWith("module-info.java")) accepted.addAll(sift(List.of(source), this::javac));
            else (source.toString().endsWith(".kt") ? kotlin : java).add(source);
        }
        accepted.addAll(sift(java, this::javac));
        accepted.addAll(sift(kotlin, this::kotlinc));
        return accepted;
    }

    /** An error in one phase hides those of the next, so only a compilation without any proves a file legal. */
    private static List<Path> sift(List<Path> sources, Compiler compiler) throws Exception {
        if (sources.isEmpty()) return sources;
        Map<String, String> errors = compiler.errorsIn(sources);
        if (errors.isEmpty()) return sources;
        errors.forEach((name, message) -> Examine.answer(name, "rejected", message));
        return sift(sources.stream().filter(it -> !errors.containsKey(Examine.nameOf(it))).toList(), compiler);
    }

    private Map<String, String> kotlinc(List<Path> sources) {
        var arguments = new ArrayList<>(List.of(
            "-no-stdlib", "-no-reflect", "-nowarn", "-jvm-target", "17", "-Xemit-jvm-type-annotations",
            "-cp", classpath, "-d", classes.toString()));
        for (Path source : sources) arguments.add(source.toString());
        var output = new ByteArrayOutputStream();
        ExitCode exit = new K2JVMCompiler().exec(new PrintStream(output, true), arguments.toArray(String[]::new));
        var errors = new HashMap<String, String>();
        KOTLIN_ERROR.matcher(output.toString()).results().forEach(it -> errors.putIfAbsent(it.group(1), it.group(2)));
        if (exit != ExitCode.OK && errors.isEmpty()) throw new IllegalStateException("kotlinc failed:\n" + output);
        return errors;
    }

    private Map<String, String> javac(List<Path> sources) throws Exception {
        var options = new ArrayList<>(List.of("-proc:none", "-Xmaxerrs", "1000000", "-cp", classpath, "-d"));
        String first = Examine.nameOf(sources.getFirst());
        if (sources.getFirst().endsWith("module-info.java"))
            options.addAll(List.of(classes.resolve(first).toString(), "--add-reads", first + "=ALL-UNNAMED"));
        else options.add(classes.toString());

        var compiler = ToolProvider.getSystemJavaCompiler();
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        try (var files = compiler.getStandardFileManager(null, null, null)) {
            var units = files.getJavaFileObjectsFromPaths(sources);
            var task = (JavacTask) compiler.getTask(null, files, diagnostics, options, null, units);
            var variables = new ArrayList<Runnable>();
            task.addTaskListener(new Variables(Trees.instance(task), variables));
            task.call();
            var errors = new HashMap<String, String>();
            for (var it : diagnostics.getDiagnostics()) {
                if (it.getKind() != Diagnostic.Kind.ERROR) continue;
                if (it.getSource() == null) throw new IllegalStateException("javac failed: " + it);
                errors.putIfAbsent(nameOf(it.getSource()), it.getMessage(null).lines().findFirst().orElseThrow());
            }
            if (errors.isEmpty()) variables.forEach(Runnable::run);
            return errors;
        }
    }

    private static String nameOf(JavaFileObject source) {
        return Examine.nameOf(Path.of(source.toUri()));
    }

    /** No class file keeps the declaration annotations of a variable in code, so javac's own model is asked. */
    private record Variables(Trees trees, List<Runnable> answers) implements TaskListener {
        @Override
        public void finished(TaskEvent event) {
            if (event.getKind() != TaskEvent.Kind.ANALYZE) return;
            var sightings = new Sightings(nameOf(event.getSourceFile()));
            new TreePathScanner<Void, Void>() {
                @Override
                public Void visitVariable(VariableTree tree, Void nothing) {
                    var element = trees.getElement(getCurrentPath());
                    if (element != null) {
                        String written = element.getAnnotationMirrors().stream()
                            .filter(it -> isFor(element.getKind(), it)).toList().toString();
                        answers.add(() -> sightings.inText("variable " + tree.getName(), written));
                    }
                    return super.visitVariable(tree, nothing);
                }
            }.scan(event.getCompilationUnit(), null);
        }

        /** Against JLS 9.7.4, javac 25 allows a type annotation on a loop's or lambda's `var`, to no effect. */
        private static boolean isFor(ElementKind kind, AnnotationMirror annotation) {
            var target = annotation.getAnnotationType().asElement().getAnnotation(Target.class);
            boolean isParameter = kind == ElementKind.PARAMETER || kind == ElementKind.EXCEPTION_PARAMETER;
            var wanted = isParameter ? ElementType.PARAMETER : ElementType.LOCAL_VARIABLE;
            return target == null || Arrays.asList(target.value()).contains(wanted);
        }
    }
}
