description: Replaces @MockBean and @SpyBean with @MockitoBean and @MockitoSpyBean
# It is a transform, since whether the new annotations work depends on other classes than the test.
springMockito: true
leftovers:
  of: org.springframework.boot.test.mock.mockito.*
  advice: >-
    The new annotations are in org.springframework:spring-test 6.2, which comes with Spring Boot 3.4. On a class, they
    need 6.2.3 (Spring Boot 3.4.3). Spring Boot 4 does not have the old ones, and no longer fills a test's @Mock and
    @Captor fields: such a test needs @ExtendWith(MockitoExtension.class).
