description: Replaces @RequestMapping(method = GET) with @GetMapping, and so for four more methods
rules:
  - name: spring-mappings
    reason: Spring has a shortcut for its one HTTP method
    match:
      # The shortcuts cannot stand on a class or on an annotation type. A Kotlin property can have one for its getter.
      kind: [method, field, property]
      annotatedWith: org.springframework.web.bind.annotation.RequestMapping(method)
      # Spring heeds only one mapping on a method, and the change could make that another one.
      notAnnotatedWith: org.springframework.web.bind.annotation.{Get,Post,Put,Patch,Delete}Mapping
      not: { metaAnnotatedWith: "org.springframework.web.bind.annotation.*Mapping" }
    replace:
      - from: org.springframework.web.bind.annotation.RequestMapping(method = GET)
        with: org.springframework.web.bind.annotation.GetMapping
        members: &withoutMethod { method: null }
      - from: org.springframework.web.bind.annotation.RequestMapping(method = POST)
        with: org.springframework.web.bind.annotation.PostMapping
        members: *withoutMethod
      - from: org.springframework.web.bind.annotation.RequestMapping(method = PUT)
        with: org.springframework.web.bind.annotation.PutMapping
        members: *withoutMethod
      - from: org.springframework.web.bind.annotation.RequestMapping(method = PATCH)
        with: org.springframework.web.bind.annotation.PatchMapping
        members: *withoutMethod
      - from: org.springframework.web.bind.annotation.RequestMapping(method = DELETE)
        with: org.springframework.web.bind.annotation.DeleteMapping
        members: *withoutMethod
leftovers:
  of:
    - org.springframework.web.bind.annotation.RequestMapping
    # A class's path, or a method that answers every HTTP method, is as it should be.
    - "!org.springframework.web.bind.annotation.RequestMapping(!method)"
  advice: >-
    The shortcuts need Spring 4.3 or later. There is none for a class, for several HTTP methods, or for HEAD, OPTIONS
    and TRACE. A pointcut or a call of getAnnotation that names RequestMapping does not find the shortcuts.
