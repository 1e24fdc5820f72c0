description: JUnit 4's annotations to Jupiter's, a whole class hierarchy at a time
junit5: true
leftovers:
  of:
    - org.junit.*
    - org.junit.experimental.**
    - org.junit.rules.**
    - org.junit.runner.**
    - org.junit.runners.**
    - junit.framework.**
    # JUnit 4's assertions work in Jupiter's tests too.
    - "!org.junit.Assert"
  advice: >-
    Add the test dependency org.junit.jupiter:junit-jupiter (5.9 or later; under Spring Boot, set junit-jupiter.version),
    and org.junit.vintage:junit-vintage-engine
    while any test is left on JUnit 3 or 4: without it, those tests silently stop running. Keep junit:junit for them and
    for org.junit.Assert. Mockito's extension is in org.mockito:mockito-junit-jupiter, and Spring's needs Spring 5.
    Maven needs Surefire 2.22 or later; Gradle needs useJUnitPlatform() and org.junit.platform:junit-platform-launcher.
    Then check that as many tests run as before.
