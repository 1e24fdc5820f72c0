description: Adds the missing @Override in Java
# Kotlin has the modifier `override`, and its compiler insists on it.
rules:
  - name: override
    reason: it overrides or implements a method
    match:
      language: java
      kind: method
      # Java 5 refuses it on a method that implements one of an interface.
      javaVersion: ">=6"
      notAnnotatedWith: java.lang.Override
      overrides: true
    add: java.lang.Override
  - name: override-accessor
    reason: it is the accessor of a record component
    match: { language: java, kind: method, modifiers: recordAccessor, overrides: false }
    add: java.lang.Override
