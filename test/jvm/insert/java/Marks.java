package sample;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
@interface D { int value(); }

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
@interface T { int value(); }

/** For a declaration and its type at once, so javac writes it twice. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
@interface Both { int value(); }

@Retention(RetentionPolicy.CLASS)
@interface Invisible { int value(); }

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.METHOD})
@Repeatable(Many.class)
@interface R { int value(); }

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.METHOD})
@interface Many { R[] value(); }

@Retention(RetentionPolicy.RUNTIME)
@interface Values {
    String[] texts();
    char letter();
    long big();
    double ratio();
    Class<?> type();
    ElementType kind();
    D nested();
}
