import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.openrewrite.ExecutionContext;
import org.openrewrite.InMemoryExecutionContext;
import org.openrewrite.Recipe;
import org.openrewrite.Result;
import org.openrewrite.SourceFile;
import org.openrewrite.TreeVisitor;
import org.openrewrite.internal.InMemoryLargeSourceSet;
import org.openrewrite.java.JavaIsoVisitor;
import org.openrewrite.java.JavaParser;
import org.openrewrite.java.JavaTemplate;
import org.openrewrite.java.tree.J;
import org.openrewrite.java.tree.TypeUtils;

/** The entity job as an OpenRewrite recipe: prints the diff for the sources below the current folder. */
public class AnnotateEntities extends Recipe {
    private static final String PATTERN = "jakarta.validation.constraints.Pattern";
    private static final Set<String> MARKERS = Set.of("Entity", "Embeddable", "MappedSuperclass");
    private static final Set<String> CONSTRAINTS = Set.of("NotBlank", "Pattern");
    private static List<Path> apis;

    /** The arguments are the jars of the JPA and validation APIs. */
    public static void main(String[] args) throws Exception {
        apis = Arrays.stream(args).map(Path::of).toList();
        Path root = Path.of("").toAbsolutePath();
        List<Path> paths;
        try (var all = Files.walk(root)) {
            paths = all.filter(path -> path.toString().endsWith(".java")).toList();
        }
        ExecutionContext context = new InMemoryExecutionContext();
        List<SourceFile> sources = JavaParser.fromJavaVersion().classpath(apis).build().parse(paths, root, context).toList();
        var run = new AnnotateEntities().run(new InMemoryLargeSourceSet(sources), context);
        for (Result result : run.getChangeset().getAllResults()) System.out.print(result.diff());
    }

    @Override
    public String getDisplayName() {
        return "Annotate entities";
    }

    @Override
    public String getDescription() {
        return "Gives the strings of entities a pattern.";
    }

    @Override
    public TreeVisitor<?, ExecutionContext> getVisitor() {
        JavaTemplate template = JavaTemplate
            .builder("@Pattern(regexp = \"(?s).*\\\\S.*\", message = \"must be null or not blank\")")
            .imports(PATTERN)
            .javaParser(JavaParser.fromJavaVersion().classpath(apis))
            .build();
        return new JavaIsoVisitor<>() {
            @Override
            public J.VariableDeclarations visitVariableDeclarations(J.VariableDeclarations field, ExecutionContext context) {
                boolean isWanted = getCursor().getParentTreeCursor().getParentTreeCursor().getValue() instanceof J.ClassDeclaration owner
                    && hasOneOf(owner.getLeadingAnnotations(), MARKERS)
                    && TypeUtils.isString(field.getType())
                    && !field.hasModifier(J.Modifier.Type.Static)
                    && !hasOneOf(field.getLeadingAnnotations(), CONSTRAINTS);
                if (!isWanted) return field;
                maybeAddImport(PATTERN);
                return template.apply(getCursor(), field.getCoordinates().addAnnotation((a, b) -> 0));
            }
        };
    }

    private static boolean hasOneOf(List<J.Annotation> annotations, Set<String> names) {
        return annotations.stream().anyMatch(annotation -> names.contains(annotation.getSimpleName()));
    }
}
