description: Moves Swagger 1.x's annotations and Springfox's @ApiIgnore to OpenAPI 3's
# In each `replace`, the first entry that matches decides, and an absent member counts as its default.
# `&name` marks a part that `*name` uses again, and `<<` takes over its keys.
rules:
  - name: openapi-resources
    reason: OpenAPI 3 has an annotation for each part of @Api
    replace:
      - from: io.swagger.annotations.Api(hidden = true)
        with:
          - io.swagger.v3.oas.annotations.Hidden
          - &tag io.swagger.v3.oas.annotations.tags.Tag(name = $name, description = $description)
          - $authorizations
        # Swagger names the tag after the value, without its slashes, unless there are tags.
        values: &tagValues
          name: [{ of: tags, each: true }, { of: value, rewrite: { /: "" }, extract: .+ }]
        members:
          <<: &apiMembers
            value: { drop: Swagger made no tag of it }
            basePath: { drop: Swagger has ignored it since 1.5 }
            position: &position { drop: OpenAPI 3 has no positions }
            produces: &mediaTypes { drop: OpenAPI 3 takes media types from the JAX-RS or Spring annotations }
            consumes: *mediaTypes
            protocols: &protocols { drop: OpenAPI 3 has the protocol in the URL of a @Server }
          hidden: null
      - from:
          - io.swagger.annotations.Api(tags != "")
          - io.swagger.annotations.Api(value != "", value != "/")
        with: [*tag, $authorizations]
        values: *tagValues
        members: *apiMembers
      # The rest of it only marks the class, which OpenAPI 3's readers find without it.
      - from: io.swagger.annotations.Api
        with: $authorizations
        members: *apiMembers
      - &authorization
        from: io.swagger.annotations.Authorization
        with: io.swagger.v3.oas.annotations.security.SecurityRequirement(name = $value, scopes = $scopes)
        values:
          scopes: { of: scopes.scope }
        members:
          scopes.description: { drop: OpenAPI 3 describes a scope in its @SecurityScheme }

  - name: openapi-operations
    reason: it is OpenAPI 3's annotation for an operation
    replace:
      # "successful operation" is what Swagger 1.x calls this response, and OpenAPI 3 requires a description.
      - from:
          - io.swagger.annotations.ApiOperation(response, responseContainer = "Map")
          - io.swagger.annotations.ApiOperation(response, responseContainer = "map")
        with: >-
          io.swagger.v3.oas.annotations.Operation(responses = @io.swagger.v3.oas.annotations.responses.ApiResponse(
          responseCode = $code, description = "successful operation",
          content = @io.swagger.v3.oas.annotations.media.Content(
          schema = @io.swagger.v3.oas.annotations.media.Schema(type = "object", additionalPropertiesSchema = $response)),
          headers = $responseHeaders))
        values: &success
          code: { default: 200 }
        members:
          <<: &operationMembers
            value: summary
            notes: description
            nickname: operationId
            httpMethod: method
            authorizations: security
            tags: tags
            hidden: hidden
            extensions: extensions
            ignoreJsonView: ignoreJsonView
            position: *position
            produces: *mediaTypes
            consumes: *mediaTypes
            protocols: *protocols
          responseContainer: null
      - from: io.swagger.annotations.ApiOperation(response != Void.class, responseContainer != "")
        with: >-
          io.swagger.v3.oas.annotations.Operation(responses = @io.swagger.v3.oas.annotations.responses.ApiResponse(
          responseCode = $code, description = "successful operation",
          content = @io.swagger.v3.oas.annotations.media.Content(array = @io.swagger.v3.oas.annotations.media.ArraySchema(
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response), uniqueItems = $isSet)),
          headers = $responseHeaders))
        values:
          <<: *success
          isSet: &isSet
            of: responseContainer
            map: { "{List,list,LIST,Array,array,ARRAY}": null, "{Set,set,SET}": true }
        members: *operationMembers
      - from:
          - io.swagger.annotations.ApiOperation(response != Void.class)
          - io.swagger.annotations.ApiOperation(responseReference != "")
        with: >-
          io.swagger.v3.oas.annotations.Operation(responses = @io.swagger.v3.oas.annotations.responses.ApiResponse(
          responseCode = $code, description = "successful operation",
          content = @io.swagger.v3.oas.annotations.media.Content(
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response, ref = $responseReference)),
          headers = $responseHeaders))
        values:
          <<: *success
          responseReference: &reference { rewrite: { "^#/definitions/": "#/components/schemas/" } }
        members: *operationMembers
      - from: io.swagger.annotations.ApiOperation(code = 204)
        with:
          - io.swagger.v3.oas.annotations.Operation
          - >-
            io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = $code,
            description = "successful operation", headers = $responseHeaders)
        members: *operationMembers
      - from: io.swagger.annotations.ApiOperation
        with:
          - io.swagger.v3.oas.annotations.Operation
          - >-
            io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = $code,
            description = "successful operation", headers = $responseHeaders, useReturnTypeSchema = true)
        values: *success
        members:
          <<: *operationMembers
          responseContainer: &noResponse { drop: there is no response class for it to hold }

      - from: io.swagger.annotations.ApiResponses
        with: io.swagger.v3.oas.annotations.responses.ApiResponses
      - from:
          - io.swagger.annotations.ApiResponse(response, responseContainer = "Map")
          - io.swagger.annotations.ApiResponse(response, responseContainer = "map")
        with: >-
          io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = $code,
          content = @io.swagger.v3.oas.annotations.media.Content(examples = $examples,
          schema = @io.swagger.v3.oas.annotations.media.Schema(type = "object", additionalPropertiesSchema = $response)))
        values: &responseValues
          code: { rewrite: { ^0$: default } }
          examples: &examples { of: examples.value }
        members:
          <<: &responseMembers { message: description, responseHeaders: headers }
          responseContainer: null
      - from: io.swagger.annotations.ApiResponse(response != Void.class, responseContainer != "")
        with: >-
          io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = $code,
          content = @io.swagger.v3.oas.annotations.media.Content(array = @io.swagger.v3.oas.annotations.media.ArraySchema(
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response), uniqueItems = $isSet), examples = $examples))
        values: { <<: *responseValues, isSet: *isSet }
        members: *responseMembers
      - from: io.swagger.annotations.ApiResponse
        with: >-
          io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = $code,
          content = @io.swagger.v3.oas.annotations.media.Content(
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response, ref = $reference), examples = $examples))
        values: { <<: *responseValues, reference: *reference }
        members: { <<: *responseMembers, responseContainer: *noResponse }
      - from: io.swagger.annotations.ResponseHeader(response != Void.class, responseContainer != "")
        with: >-
          io.swagger.v3.oas.annotations.headers.Header(name = $name, description = $description,
          array = @io.swagger.v3.oas.annotations.media.ArraySchema(
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response), uniqueItems = $isSet))
        values: { isSet: *isSet }
      - from: io.swagger.annotations.ResponseHeader
        with: >-
          io.swagger.v3.oas.annotations.headers.Header(name = $name, description = $description,
          schema = @io.swagger.v3.oas.annotations.media.Schema(implementation = $response))
        members: { responseContainer: *noResponse }

      - *authorization
      - &example
        from: io.swagger.annotations.ExampleProperty
        with: io.swagger.v3.oas.annotations.media.ExampleObject(name = $mediaType, value = $value)
      - &extension
        from: io.swagger.annotations.Extension
        with: io.swagger.v3.oas.annotations.extensions.Extension
      - &extensionProperty
        from: io.swagger.annotations.ExtensionProperty
        with: io.swagger.v3.oas.annotations.extensions.ExtensionProperty
      - &externalDocs
        from: io.swagger.annotations.ExternalDocs
        with: io.swagger.v3.oas.annotations.ExternalDocumentation(description = $value, url = $url)

  # Swagger 1.x documents the return type beside the declared responses. OpenAPI 3's readers do so only if none is declared.
  - name: openapi-return-types
    reason: the response that Swagger 1.x took from the return type would be lost
    match:
      kind: method
      annotatedWith: io.swagger.annotations.ApiResponses
      notAnnotatedWith: &hasSuccess
        - io.swagger.annotations.ApiResponses(value.code = 200)
        - io.swagger.annotations.ApiOperation(response != Void.class)
        - io.swagger.annotations.ApiOperation(responseReference != "")
        - io.swagger.annotations.ApiOperation(code != 200)
        - io.swagger.annotations.ApiOperation(responseHeaders)
        - io.swagger.v3.oas.annotations.responses.ApiResponse
        - org.springframework.web.bind.annotation.ResponseStatus
      type: &hasBody ["!void", "!java.lang.Void", "!kotlin.Unit", "!{javax,jakarta}.ws.rs.core.Response"]
    add: &returnType >-
      io.swagger.v3.oas.annotations.responses.ApiResponse(responseCode = "200",
      description = "successful operation", useReturnTypeSchema = true)
  - name: openapi-return-types
    reason: the response that Swagger 1.x took from the return type would be lost
    match:
      kind: method
      annotatedWith: io.swagger.annotations.ApiOperation
      in: { annotatedWith: io.swagger.annotations.ApiResponses(value.code != 200) }
      notAnnotatedWith: *hasSuccess
      type: *hasBody
    add: *returnType

  # The limits of a collection are about its elements.
  - name: openapi-parameters
    reason: it is OpenAPI 3's annotation for a parameter
    match: &collectionParameter
      kind: parameter
      type: &collections ["{List,Set,SortedSet,Collection,MutableList,MutableSet,Array}", "**[]", "!byte[]"]
    replace:
      - from:
          - io.swagger.annotations.ApiParam(type = "")
          - io.swagger.annotations.ApiParam(type = "array")
          - io.swagger.annotations.ApiParam(allowMultiple = true)
        with: &arrayOfValues >-
          io.swagger.v3.oas.annotations.Parameter(style = $style, explode = $explode, examples = $examples,
          array = @io.swagger.v3.oas.annotations.media.ArraySchema(schema = @io.swagger.v3.oas.annotations.media.Schema(
          type = $type, format = $format, defaultValue = $defaultValue, accessMode = $accessMode,
          allowableValues = $choices, minimum = $minimum, exclusiveMinimum = $exclusiveMinimum,
          maximum = $maximum, exclusiveMaximum = $exclusiveMaximum)))
        # allowableValues is a list, as in "a, b", or a range, as in "range[1, 5)" and "range(0, infinity]".
        values:
          <<: &parameterValues
            <<: &limits
              choices: { of: allowableValues, extract: '^(?!\s*range[\[(]).+', split: "," }
              minimum: { of: allowableValues, extract: 'range[\[(]\s*(-?[\d.]+)\s*,' }
              maximum: { of: allowableValues, extract: 'range[\[(].*,\s*(-?[\d.]+)\s*[\])]' }
              exclusiveMinimum: { of: allowableValues, extract: 'range\(\s*-?\d', map: { "**": true } }
              exclusiveMaximum: { of: allowableValues, extract: 'range[\[(].*\d\s*\)', map: { "**": true } }
            style:
              of: collectionFormat
              map: { "{csv,multi}": null, ssv: SPACEDELIMITED, pipes: PIPEDELIMITED }
            explode: { of: collectionFormat, map: { multi: "TRUE", "{csv,ssv,pipes}": "FALSE" } }
            accessMode: &readOnly { of: readOnly, map: { "true": READ_ONLY, "false": null } }
            examples: *examples
          type: [{ extract: ^(?!array$).+ }, { map: { array: null } }]
        members: &parameterMembers
          name: name
          value: description
          required: required
          hidden: hidden
          example: example
          allowEmptyValue: allowEmptyValue
          allowMultiple: null
          access: &access { drop: only a SwaggerSpecFilter read it }
      # Any other type stands for the whole collection.
      - &plainParameter
        from: io.swagger.annotations.ApiParam
        with: >-
          io.swagger.v3.oas.annotations.Parameter(style = $style, explode = $explode, examples = $examples,
          schema = @io.swagger.v3.oas.annotations.media.Schema(
          type = $type, format = $format, defaultValue = $defaultValue, accessMode = $accessMode,
          allowableValues = $choices, minimum = $minimum, exclusiveMinimum = $exclusiveMinimum,
          maximum = $maximum, exclusiveMaximum = $exclusiveMaximum))
        values: *parameterValues
        members: *parameterMembers
      - *example
  - name: openapi-parameters
    reason: it is OpenAPI 3's annotation for a parameter
    match: { not: *collectionParameter }
    replace:
      - from: io.swagger.annotations.ApiParam(allowMultiple = true)
        with: *arrayOfValues
        values:
          <<: *parameterValues
          type:
            - { extract: ^(?!array$).+ }
            - { map: { array: null } }
            - { of: allowMultiple, map: { "true": string } }
        members: *parameterMembers
      - *plainParameter

      # A request body is no parameter in OpenAPI 3, so it cannot stay in their list.
      - from: io.swagger.annotations.ApiImplicitParams(value.paramType = "body")
        with: $value
      - from: io.swagger.annotations.ApiImplicitParams
        with: io.swagger.v3.oas.annotations.Parameters
      - from: io.swagger.annotations.ApiImplicitParam(paramType = "body")
        with: >-
          io.swagger.v3.oas.annotations.parameters.RequestBody(description = $value, required = $required,
          content = @io.swagger.v3.oas.annotations.media.Content(schema = @io.swagger.v3.oas.annotations.media.Schema(
          implementation = $class, type = $type, format = $format, example = $example), examples = $examples))
        values:
          <<: &types
            class:
              - { of: dataTypeClass }
              - &javaClass { of: dataType, extract: '^java\.(?!lang\.)[a-z.]+[A-Z]\w*$' }
            type:
              - { of: type }
              - &dataType
                of: dataType
                rewrite: { '^java\.lang\.': "" }
                map:
                  "{string,String,date,Date,date-time,dateTime,uuid,UUID,file,File,__file,MultipartFile}": string
                  "{int,Int,integer,Integer,long,Long,short,Short}": integer
                  "{number,Number,float,Float,double,Double,BigDecimal}": number
                  "{boolean,Boolean}": boolean
                  "{object,Object}": object
            format:
              - { of: format }
              - &dataFormat
                of: dataType
                rewrite: { '^java\.lang\.': "" }
                map:
                  "{int,Int,Integer}": int32
                  "{long,Long}": int64
                  "{float,Float}": float
                  "{double,Double}": double
                  date: date
                  "{Date,date-time,dateTime}": date-time
                  "{uuid,UUID}": uuid
                  "{file,File,__file,MultipartFile}": binary
          examples: *examples
        members:
          paramType: null
          name: { drop: a request body has no name }
          access: *access
      - from: io.swagger.annotations.ApiImplicitParam(allowMultiple = true)
        with: >-
          io.swagger.v3.oas.annotations.Parameter(in = $in, style = $style, explode = $explode, examples = $examples,
          array = @io.swagger.v3.oas.annotations.media.ArraySchema(schema = @io.swagger.v3.oas.annotations.media.Schema(
          implementation = $class, type = $type, format = $format, defaultValue = $defaultValue,
          accessMode = $accessMode, allowableValues = $choices, minimum = $minimum,
          exclusiveMinimum = $exclusiveMinimum, maximum = $maximum, exclusiveMaximum = $exclusiveMaximum)))
        values: &implicitValues
          <<: [*parameterValues, *types]
          # A form field has no counterpart, since OpenAPI 3 describes a whole form as one request body.
          in:
            of: paramType
            map:
              {
                "{query,Query,QUERY}": QUERY,
                "{path,Path,PATH}": PATH,
                "{header,Header,HEADER}": HEADER,
                cookie: COOKIE,
              }
        members: *parameterMembers
      - from: io.swagger.annotations.ApiImplicitParam
        with: >-
          io.swagger.v3.oas.annotations.Parameter(in = $in, style = $style, explode = $explode, examples = $examples,
          schema = @io.swagger.v3.oas.annotations.media.Schema(
          implementation = $class, type = $type, format = $format, defaultValue = $defaultValue,
          accessMode = $accessMode, allowableValues = $choices, minimum = $minimum,
          exclusiveMinimum = $exclusiveMinimum, maximum = $maximum, exclusiveMaximum = $exclusiveMaximum))
        values: *implicitValues
        members: *parameterMembers
      - *example

  - name: openapi-models
    reason: it is OpenAPI 3's annotation for a model and its properties
    match:
      not: &limitedCollection
        annotatedWith: io.swagger.annotations.ApiModelProperty(allowableValues != "")
        type: *collections
    replace:
      - from: io.swagger.annotations.ApiModel
        with: >-
          io.swagger.v3.oas.annotations.media.Schema(name = $value, description = $description,
          discriminatorProperty = $discriminator, subTypes = $subTypes, allOf = $parent, ref = $reference)
        values: { reference: *reference }
      - from: io.swagger.annotations.ApiModelProperty
        with: >-
          io.swagger.v3.oas.annotations.media.Schema(description = $description, requiredMode = $required,
          accessMode = $accessMode, ref = $reference, implementation = $class, type = $type, format = $format,
          allowableValues = $choices, minimum = $minimum, exclusiveMinimum = $exclusiveMinimum,
          maximum = $maximum, exclusiveMaximum = $exclusiveMaximum)
        values:
          <<: *limits
          # Springfox shows the notes where there is no value.
          description: &description [{ of: value }, { of: notes }]
          required: &required { map: { "true": REQUIRED, "false": null } }
          accessMode:
            &accessMode [{ map: { AUTO: null, READ_ONLY: READ_ONLY, READ_WRITE: READ_WRITE } }, *readOnly]
          reference: *reference
          class: *javaClass
          type: *dataType
          format: *dataFormat
        members:
          <<: &propertyMembers
            extensions: extensions
            notes: { drop: Swagger showed only the value }
            readOnly: { drop: accessMode takes its place }
            position: { drop: "OpenAPI 3 takes the order from the class, or from @JsonPropertyOrder" }
            allowEmptyValue: { drop: OpenAPI 3 has it only for parameters }
            access: *access
          name: name
          hidden: hidden
          example: example
      - *extension
      - *extensionProperty
  - name: openapi-models
    reason: the allowable values of a collection are about its elements
    match: *limitedCollection
    replace:
      - from: io.swagger.annotations.ApiModelProperty
        with: >-
          io.swagger.v3.oas.annotations.media.ArraySchema(
          arraySchema = @io.swagger.v3.oas.annotations.media.Schema(description = $description, requiredMode = $required,
          accessMode = $accessMode, example = $example),
          schema = @io.swagger.v3.oas.annotations.media.Schema(allowableValues = $choices, minimum = $minimum,
          exclusiveMinimum = $exclusiveMinimum, maximum = $maximum, exclusiveMaximum = $exclusiveMaximum))
        values: { <<: *limits, description: *description, required: *required, accessMode: *accessMode }
        members: *propertyMembers
      - *extension
      - *extensionProperty

  - name: openapi-definition
    reason: it is OpenAPI 3's annotation for the API as a whole
    replace:
      - from: io.swagger.annotations.SwaggerDefinition(host != "", basePath != "")
        with:
          - >-
            io.swagger.v3.oas.annotations.OpenAPIDefinition(servers = @io.swagger.v3.oas.annotations.servers.Server(url = $url, variables = {
            @io.swagger.v3.oas.annotations.servers.ServerVariable(name = "host", defaultValue = $host),
            @io.swagger.v3.oas.annotations.servers.ServerVariable(name = "basePath", defaultValue = $basePath)}))
          - $oAuth2
          - $apiKeys
          - $basic
        values:
          <<: &schemes
            oAuth2: { of: securityDefinition.oAuth2Definitions }
            # Swagger has each of these two a second time, misspelt.
            apiKeys:
              [
                { of: securityDefinition.apiKeyAuthDefinitions },
                { of: securityDefinition.apiKeyAuthDefintions },
              ]
            basic:
              [{ of: securityDefinition.basicAuthDefinitions }, { of: securityDefinition.basicAuthDefinions }]
          url:
            of: schemes
            default: //{host}{basePath}
            rewrite:
              {
                ^DEFAULT$: //,
                ^HTTP$: "http://",
                ^HTTPS$: "https://",
                ^WS$: "ws://",
                ^WSS$: "wss://",
                $: "{host}{basePath}",
              }
            each: true
          basePath: { rewrite: { "^(?!/)": / } }
        members: &definitionMembers
          info: info
          tags: tags
          externalDocs: externalDocs
          produces: *mediaTypes
          consumes: *mediaTypes
      - from: io.swagger.annotations.SwaggerDefinition(host != "")
        with:
          - >-
            io.swagger.v3.oas.annotations.OpenAPIDefinition(servers = @io.swagger.v3.oas.annotations.servers.Server(url = $url,
            variables = @io.swagger.v3.oas.annotations.servers.ServerVariable(name = "host", defaultValue = $host)))
          - $oAuth2
          - $apiKeys
          - $basic
        values:
          <<: *schemes
          url:
            of: schemes
            default: //{host}
            rewrite:
              {
                ^DEFAULT$: //,
                ^HTTP$: "http://",
                ^HTTPS$: "https://",
                ^WS$: "ws://",
                ^WSS$: "wss://",
                $: "{host}",
              }
            each: true
        members: *definitionMembers
      - from: io.swagger.annotations.SwaggerDefinition
        with:
          - io.swagger.v3.oas.annotations.OpenAPIDefinition(servers = @io.swagger.v3.oas.annotations.servers.Server(url = $basePath))
          - $oAuth2
          - $apiKeys
          - $basic
        values: *schemes
        members:
          <<: *definitionMembers
          schemes: { drop: the URL of a @Server has no protocol without a host }
      - { from: io.swagger.annotations.Info, with: io.swagger.v3.oas.annotations.info.Info }
      - { from: io.swagger.annotations.Contact, with: io.swagger.v3.oas.annotations.info.Contact }
      - { from: io.swagger.annotations.License, with: io.swagger.v3.oas.annotations.info.License }
      - { from: io.swagger.annotations.Tag, with: io.swagger.v3.oas.annotations.tags.Tag }
      - from: io.swagger.annotations.BasicAuthDefinition
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = HTTP, scheme = "basic",
          description = $description)
      - from: io.swagger.annotations.ApiKeyAuthDefinition
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = APIKEY, in = $in,
          paramName = $name, description = $description)
        values:
          in: { map: { HEADER: HEADER, QUERY: QUERY } }
      - from: io.swagger.annotations.OAuth2Definition(flow = IMPLICIT)
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = OAUTH2, description = $description,
          flows = @io.swagger.v3.oas.annotations.security.OAuthFlows(implicit = @io.swagger.v3.oas.annotations.security.OAuthFlow(
          authorizationUrl = $authorizationUrl, tokenUrl = $tokenUrl, scopes = $scopes)))
        members: { flow: null }
      - from: io.swagger.annotations.OAuth2Definition(flow = PASSWORD)
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = OAUTH2, description = $description,
          flows = @io.swagger.v3.oas.annotations.security.OAuthFlows(password = @io.swagger.v3.oas.annotations.security.OAuthFlow(
          authorizationUrl = $authorizationUrl, tokenUrl = $tokenUrl, scopes = $scopes)))
        members: { flow: null }
      - from: io.swagger.annotations.OAuth2Definition(flow = APPLICATION)
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = OAUTH2, description = $description,
          flows = @io.swagger.v3.oas.annotations.security.OAuthFlows(clientCredentials = @io.swagger.v3.oas.annotations.security.OAuthFlow(
          authorizationUrl = $authorizationUrl, tokenUrl = $tokenUrl, scopes = $scopes)))
        members: { flow: null }
      - from: io.swagger.annotations.OAuth2Definition(flow = ACCESS_CODE)
        with: >-
          io.swagger.v3.oas.annotations.security.SecurityScheme(name = $key, type = OAUTH2, description = $description,
          flows = @io.swagger.v3.oas.annotations.security.OAuthFlows(authorizationCode = @io.swagger.v3.oas.annotations.security.OAuthFlow(
          authorizationUrl = $authorizationUrl, tokenUrl = $tokenUrl, scopes = $scopes)))
        members: { flow: null }
      - { from: io.swagger.annotations.Scope, with: io.swagger.v3.oas.annotations.security.OAuthScope }
      - *externalDocs
      - *extension
      - *extensionProperty

  - name: openapi-hidden
    reason: it is how OpenAPI 3 hides a class or an operation
    match: { kind: [class, method] }
    replace:
      from: springfox.documentation.annotations.ApiIgnore
      with: io.swagger.v3.oas.annotations.Hidden
      members: &ignoreMembers
        value: { drop: OpenAPI 3 has no place for the reason }
  - name: openapi-hidden
    reason: it is how OpenAPI 3 hides a parameter
    match:
      kind: parameter
      notAnnotatedWith: [io.swagger.annotations.ApiParam, io.swagger.v3.oas.annotations.Parameter]
    replace:
      from: springfox.documentation.annotations.ApiIgnore
      with: io.swagger.v3.oas.annotations.Parameter(hidden = true)
      members: *ignoreMembers
  - name: openapi-hidden
    reason: it is how OpenAPI 3 hides a parameter
    match:
      kind: parameter
      annotatedWith: springfox.documentation.annotations.ApiIgnore
      not: { notAnnotatedWith: io.swagger.v3.oas.annotations.Parameter }
    set: io.swagger.v3.oas.annotations.Parameter(hidden = true)
    remove: springfox.documentation.annotations.ApiIgnore(value = "")

  # Here the new annotations say what the old ones said, but are read differently.
  - name: openapi-differences
    match:
      kind: method
      annotatedWith: io.swagger.annotations.ApiOperation(authorizations)
      in: { annotatedWith: io.swagger.annotations.Api(authorizations) }
    report: OpenAPI 3 adds the security requirements of the class to those of this operation, which used to replace them
  - name: openapi-differences
    match:
      kind: method
      annotatedWith: io.swagger.annotations.ApiOperation(tags != "")
      in:
        {
          annotatedWith:
            ['io.swagger.annotations.Api(tags != "")', 'io.swagger.annotations.Api(value != "")'],
        }
    report: OpenAPI 3 adds the tags of the class to those of this operation, which in swagger-core used to replace them
  - name: openapi-differences
    match: { kind: class, name: "*Exception", annotatedWith: io.swagger.annotations.ApiResponses }
    report: OpenAPI 3 does not read the responses of an exception; declare them on the methods that throw it

leftovers:
  of: [io.swagger.**, springfox.**, "!io.swagger.v3.**"]
  advice: >-
    Replace io.swagger:swagger-annotations with io.swagger.core.v3:swagger-annotations (or swagger-annotations-jakarta),
    swagger-jaxrs with swagger-jaxrs2, and Springfox with springdoc-openapi.
