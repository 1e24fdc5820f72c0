import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads requests, one a line: a folder, a tab and a classpath. Compiles each "sources/NAME/FILE" of the folder,
 * and answers with the lines "NAME rejected MESSAGE" and "NAME seen WHERE ANNOTATION", by tabs, then an empty one.
 */
class Examine {
    public static void main(String[] arguments) throws Exception {
        int status = 1;
        try (var requests = new BufferedReader(new InputStreamReader(System.in))) {
            for (String line; (line = requests.readLine()) != null; System.out.println()) {
                String[] request = line.split("\t");
                examine(Path.of(request[0]), request[1]);
            }
            status = 0;
        } catch (Throwable failure) {
            failure.printStackTrace();
        }
        // The Kotlin compiler leaves threads behind.
        System.exit(status);
    }

    static void examine(Path folder, String classpath) throws Exception {
        List<Path> sources;
        try (var files = Files.walk(folder.resolve("sources"))) {
            sources = files.filter(Files::isRegularFile).sorted().toList();
        }
        Path classes = Files.createDirectories(folder.resolve("classes"));
        var compilers = new Compilers(classes, classpath);
        List<Path> accepted = compilers.compile(sources);

        var urls = new ArrayList<URL>(List.of(classes.toUri().toURL()));
        for (String entry : classpath.split(File.pathSeparator)) urls.add(Path.of(entry).toUri().toURL());
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (Path source : accepted) new Sightings(nameOf(source)).inCompiled(classes, loader);
        }
    }

    static String nameOf(Path source) {
        return source.getParent().getFileName().toString();
    }

    static void answer(String... columns) {
        System.out.println(String.join("\t", columns));
    }
}
