import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs each named class on the engines that take it. It prints a line for each test, and one for what the class prints
 * outside its tests: class, engine, test, outcome, output and tags, with tabs between them.
 */
public class Outcomes implements TestExecutionListener {
    private static final PrintStream REPORT = System.out;

    private final String className;
    private final ByteArrayOutputStream ofClass = new ByteArrayOutputStream();
    private final ByteArrayOutputStream ofTest = new ByteArrayOutputStream();

    Outcomes(String className) {
        this.className = className;
    }

    public static void main(String[] classNames) {
        var launcher = LauncherFactory.create();
        for (String name : classNames) {
            var outcomes = new Outcomes(name);
            System.setOut(new PrintStream(outcomes.ofClass));
            launcher.execute(LauncherDiscoveryRequestBuilder.request().selectors(selectClass(name)).build(), outcomes);
            REPORT.println(String.join("\t", name, "", "(class)", "", oneLine(outcomes.ofClass), ""));
        }
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.isTest()) System.setOut(new PrintStream(ofTest));
    }

    /** Jupiter skips a disabled class as one, and Vintage takes it for a single test. */
    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        print(test, "SKIPPED");
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        System.setOut(new PrintStream(ofClass));
        if (test.isTest() || result.getThrowable().isPresent()) print(test, result.getStatus().name());
    }

    private void print(TestIdentifier test, String outcome) {
        String engine = test.getUniqueIdObject().getEngineId().orElseThrow();
        String name = test.getSource().orElse(null) instanceof MethodSource method ? method.getMethodName() : "(all)";
        String tags = test.getTags().stream().map(TestTag::getName).sorted().collect(Collectors.joining(" "));
        REPORT.println(String.join("\t", className, engine, name, outcome, oneLine(ofTest), tags));
        ofTest.reset();
    }

    /** Mockito's hints about unused stubs are no part of an outcome. */
    private static String oneLine(ByteArrayOutputStream output) {
        return output.toString().lines().filter(line -> !line.isBlank() && !line.startsWith("[MockitoHint]"))
                .collect(Collectors.joining(", "));
    }
}
