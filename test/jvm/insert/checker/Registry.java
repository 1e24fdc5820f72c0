package sample;

import java.util.ArrayList;
import java.util.List;

/** The Nullness Checker rejects this as it stands, and infers all that it lacks in one round. */
public class Registry {
    private String last = "";
    private final List<String> names = new ArrayList<>();

    String find(String prefix) {
        for (String name : names) {
            if (name.startsWith(prefix)) return name;
        }
        return null;
    }

    void forget() {
        last = null;
    }

    String[] all(boolean isWanted) {
        return isWanted ? new String[] {"a"} : null;
    }

    static class Sizes {
        static int of(String text) {
            return text == null ? 0 : text.length();
        }
    }

    static int total() {
        return Sizes.of(null) + Sizes.of("a");
    }
}
