const SHARED = ["com.h2database:h2:2.4.240", "org.jspecify:jspecify:1.0.0"];

/** `key` names the folder of the entities that only this version can compile. */
export const STACKS = [
  {
    key: "hibernate7",
    title: "Hibernate 7.4, jakarta",
    namespace: "jakarta",
    libraries: [
      "org.hibernate.orm:hibernate-core:7.4.17.Final",
      "org.hibernate.validator:hibernate-validator:9.1.6.Final",
      "org.glassfish.expressly:expressly:6.0.0",
      "org.springframework.data:spring-data-jpa:4.1.3",
      "org.springframework:spring-aspects:7.0.11",
      ...SHARED,
    ],
  },
  {
    key: "hibernate5",
    title: "Hibernate 5.6, javax",
    namespace: "javax",
    libraries: [
      "org.hibernate:hibernate-core:5.6.15.Final",
      "org.hibernate.validator:hibernate-validator:6.2.5.Final",
      "org.glassfish:jakarta.el:3.0.4",
      "org.springframework.data:spring-data-jpa:2.7.18",
      "org.springframework:spring-aspects:5.3.31",
      ...SHARED,
    ],
  },
];
