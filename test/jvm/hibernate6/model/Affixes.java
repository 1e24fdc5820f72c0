package model;

import java.util.Properties;

/** Makes the parameters of a type visible in the column. */
class Affixes {
    static String add(Tag tag, Properties parameters) {
        return tag == null ? null : parameters.getProperty("prefix", "") + tag.text() + parameters.getProperty("suffix", "");
    }

    static Tag strip(String text, Properties parameters) {
        if (text == null) return null;
        int end = text.length() - parameters.getProperty("suffix", "").length();
        return new Tag(text.substring(parameters.getProperty("prefix", "").length(), end));
    }
}
