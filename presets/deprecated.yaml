description: Adds @Deprecated where the Javadoc or KDoc has a @deprecated tag
rules:
  - name: deprecated
    reason: its Javadoc has a @deprecated tag
    match:
      language: java
      # On a package, a parameter or a local variable, the annotation has no effect.
      kind: [module, class, field, enumConstant, method, constructor]
      docTag: deprecated
    add: java.lang.Deprecated
  - name: deprecated-kotlin
    reason: its KDoc has a @deprecated tag, which the compiler does not read
    match:
      language: kotlin
      kind: [class, field, property, enumConstant, method, constructor]
      docTag: deprecated
      notAnnotatedWith: [kotlin.Deprecated, java.lang.Deprecated]
    add: kotlin.Deprecated(message = $deprecated)
