import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/**
 * Compiles many folders in one JVM, since kotlinc takes far longer to start than to compile a case.
 * A folder has each compiler's arguments, one a line, and gets a file "errors": empty if all went well.
 */
class CompileCases {
    public static void main(String[] folders) throws Exception {
        for (String name : folders) {
            Path folder = Path.of(name);
            var output = new ByteArrayOutputStream();
            var messages = new PrintStream(output, true, StandardCharsets.UTF_8);
            boolean compiles = kotlinc(folder, messages) && javac(folder, messages);
            String errors = compiles ? "" : "does not compile:\n" + output.toString(StandardCharsets.UTF_8);
            Files.writeString(folder.resolve("errors"), errors);
        }
        // The Kotlin compiler leaves threads behind.
        System.exit(0);
    }

    static boolean kotlinc(Path folder, PrintStream messages) throws Exception {
        String[] arguments = read(folder.resolve("kotlinc"));
        return arguments.length == 0 || new K2JVMCompiler().exec(messages, arguments) == ExitCode.OK;
    }

    static boolean javac(Path folder, PrintStream messages) throws Exception {
        String[] arguments = read(folder.resolve("javac"));
        return arguments.length == 0
            || ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments) == 0;
    }

    static String[] read(Path arguments) throws Exception {
        return Files.readAllLines(arguments).toArray(String[]::new);
    }
}
