package harness;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;
import java.util.stream.Collectors;
import jakarta.validation.ConstraintViolationException;

/**
 * Runs each argument as a job, {@code Entity,OtherEntity applyToDdl step...}, on a database of its own.
 * Prints one line for each job: the outcomes of the start and of the steps, with tabs between them.
 */
public final class Harness {
    public static void main(String[] jobs) throws Exception {
        LogManager.getLogManager().reset();
        for (String job : jobs) System.out.println(String.join("\t", run(List.of(job.split(" ")))));
    }

    private static List<String> run(List<String> job) throws Exception {
        List<Class<?>> entities = new ArrayList<>();
        for (String name : job.get(0).split(",")) entities.add(Class.forName(name));
        Database database;
        try {
            database = new Database(entities, Boolean.parseBoolean(job.get(1)));
        } catch (RuntimeException failure) {
            return List.of(describe(failure));
        }
        List<String> outcomes = new ArrayList<>(List.of("ok"));
        try (database) {
            for (String step : job.subList(2, job.size())) {
                Step prepared = new Step(database, entities.get(0), step);
                try {
                    outcomes.add(prepared.run());
                } catch (RuntimeException failure) {
                    outcomes.add(describe(failure));
                }
            }
        }
        return outcomes;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof ConstraintViolationException refusal) {
            return refusal.getConstraintViolations().stream()
                .map(violation -> violation.getPropertyPath() + " " + violation.getMessage())
                .sorted()
                .collect(Collectors.joining("; "));
        }
        if (failure.getCause() != null) return describe(failure.getCause());
        return failure.toString().replaceAll("\\s+", " ");
    }
}
