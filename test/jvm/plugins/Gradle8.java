import org.gradle.api.internal.StartParameterInternal;
import org.gradle.cli.CommandLineParser;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.launcher.cli.converter.BuildLayoutConverter;
import org.gradle.launcher.cli.converter.InitialPropertiesConverter;
import org.gradle.launcher.cli.converter.LayoutToPropertiesConverter;
import org.gradle.launcher.cli.converter.StartParameterConverter;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/** Stands in for `gradle --no-daemon`. The gradle-api jar holds the whole engine, but not its main class. */
public class Gradle8 {
  public static void main(String[] args) {
    var start = parse(args);
    NativeServices.initializeOnDaemon(start.getGradleUserHomeDir(), NativeServices.NativeServicesMode.DISABLED);
    var logging = LoggingServiceRegistry.newCommandLineProcessLogging();
    var console = logging.getFactory(LoggingManagerInternal.class).create();
    console.setLevelInternal(start.getLogLevel());
    console.start();
    console.attachProcessConsole(start.getConsoleOutput());

    var parameters =
        new DefaultBuildActionParameters(
            System.getProperties(),
            System.getenv(),
            start.getCurrentDir(),
            start.getLogLevel(),
            false,
            ClassPath.EMPTY);
    var request =
        new DefaultBuildRequestContext(
            new DefaultBuildRequestMetaData(System.currentTimeMillis()),
            new DefaultBuildCancellationToken(),
            new NoOpBuildEventConsumer());
    var process =
        new BuildProcessState(false, AgentStatus.disabled(), ClassPath.EMPTY, logging, NativeServices.getInstance());
    var executor = process.getServices().get(BuildExecutor.class);
    var result = executor.execute(new ExecuteBuildAction(start), parameters, request);
    process.close();
    console.stop();
    System.exit(result.hasFailure() ? 1 : 0);
  }

  private static StartParameterInternal parse(String[] args) {
    var parser = new CommandLineParser();
    var properties = new InitialPropertiesConverter();
    var layouts = new BuildLayoutConverter();
    var parameters = new StartParameterConverter();
    properties.configure(parser);
    layouts.configure(parser);
    parameters.configure(parser);
    var line = parser.parse(args);
    var initial = properties.convert(line);
    var layout = layouts.convert(initial, line, null);
    var all = new LayoutToPropertiesConverter(new BuildLayoutFactory()).convert(initial, layout);
    return parameters.convert(line, layout, all, new StartParameterInternal());
  }
}
