package demo;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

class Nulls {
    static String neverSet;
    String direct = null;
    Supplier<String> lambda = () -> null;
    String first, second;

    static class Blocks {
        static {
            maybe().length();
        }
    }

    Nulls() {}

    Nulls(int unused) {
        first = "";
        maybe().length();
    }

    static @Nullable String maybe() {
        return null;
    }

    static String need(String text) {
        return text;
    }

    int local() {
        int length = maybe().length();
        return length;
    }

    void passed() {
        String text = need(maybe());
    }

    void unboxed(@Nullable Integer boxed) {
        int plain = boxed;
    }

    void inLambda() {
        Runnable task = () -> {
            maybe().length();
        };
    }

    void localInLambda(List<String> all) {
        all.forEach(one -> {
            int length = maybe().length();
        });
    }

    void loop(@Nullable List<String> all) {
        for (String one : all) {}
    }

    void header() {
        for (int i = maybe().length(), j = 0; i < j; i++) {}
    }

    void resource() throws Exception {
        try (AutoCloseable reader = new java.io.StringReader(need(null))) {}
    }

    void anonymous() {
        Object made = new Object() {
            String unset;

            {
                maybe().length();
            }

            @Override
            public String toString() {
                return maybe();
            }
        };
    }

    @SuppressWarnings("unused")
    String tabbed() {
	return	maybe();
    }

    void reference() {
        Supplier<String> supplier = Nulls::maybe;
    }

    static class Bean {
        String name;
    }

    interface Source {
        String get(@Nullable String key);
    }

    static class Narrow implements Source {
        @Override
        public @Nullable String get(
                String key) {
            return key;
        }
    }

    static class Early {
        String name;

        Early() {
            int length = name.length();
            name = "";
        }
    }

    enum Kind {
        ONE(null);

        Kind(String label) {}
    }

    String chained() {
        String trimmed = maybe()
            // The receiver is on another line.
            .trim();
        return trimmed;
    }

    record Pair(String left) {
        Pair {
            maybe().length();
        }
    }
}
