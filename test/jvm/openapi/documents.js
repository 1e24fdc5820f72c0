// Brings a Swagger 2.0 document and an OpenAPI 3.0 one into one shape, so that they can be compared.

/** What each reader makes up for an operation that declares no response. */
const MADE_UP = new Set(["successful operation", "default response"]);
const FLOWS = { accessCode: "authorizationCode", application: "clientCredentials" };
const STYLES = { ssv: "spaceDelimited", pipes: "pipeDelimited" };
const SCHEMA_KEYS =
  "type format items enum default minimum maximum exclusiveMinimum exclusiveMaximum uniqueItems pattern minLength maxLength".split(
    " ",
  );

export function fromSwagger(document) {
  const { host, basePath = "", schemes = [], securityDefinitions, definitions } = document;
  return common(document, {
    servers: host && schemes.map((scheme) => `${scheme}://${host}${basePath}`),
    securitySchemes: mapValues(securityDefinitions, swaggerScheme),
    models: definitions,
    operation: swaggerOperation,
  });
}

export function fromOpenApi(document) {
  const { servers, components = {} } = document;
  return common(document, {
    servers: servers?.map(({ url, variables }) =>
      url.replace(/\{(\w+)\}/g, (_, it) => variables[it].default),
    ),
    securitySchemes: components.securitySchemes,
    models: components.schemas,
    operation: openApiOperation,
  });
}

function common({ info, externalDocs, tags = [], paths }, { models, operation, ...rest }) {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, it]) => {
      const { tags, summary, description, operationId, security, externalDocs, deprecated } = it;
      const own = { tags: tags?.toSorted(), summary, description, security, externalDocs, deprecated };
      // Each reader numbers the overloads in the order in which reflection lists them.
      const id = operationId.replace(/_\d+$/, "");
      return [`${method} ${path}`, { ...own, id, ...extensionsOf(it), ...operation(it) }];
    }),
  );
  return withoutBlanks({
    ...rest,
    info,
    externalDocs,
    // 1.x also lists the tags that have only a name.
    tags: byName(tags.filter((it) => Object.keys(it).length > 1)),
    models: mapValues(models, schemaOf),
    operations: Object.fromEntries(operations),
  });
}

function swaggerOperation({ parameters = [], responses }) {
  const inline = (it) => schemaOf(Object.fromEntries(SCHEMA_KEYS.map((key) => [key, it[key]])));
  const body = parameters.find((it) => it.in === "body");
  const fields = parameters.filter((it) => it.in === "formData");
  const others = parameters.filter((it) => it !== body && !fields.includes(it));
  return {
    parameters: mapValues(byName(others), (it) => ({
      ...parameterOf(it),
      example: it["x-example"]?.toString(),
      style: STYLES[it.collectionFormat],
      isJoined: it.collectionFormat && it.collectionFormat !== "multi",
      schema: inline(it),
    })),
    body: body && { description: body.description, required: body.required, schema: schemaOf(body.schema) },
    form: mapValues(byName(fields), (it) => ({
      ...inline(it),
      description: it.description,
      required: it.required,
    })),
    responses: responsesOf(responses, ({ schema, examples, headers }) => ({
      schema: schemaOf(schema),
      examples,
      headers: mapValues(headers, (it) => ({ description: it.description, schema: inline(it) })),
    })),
  };
}

function openApiOperation({ parameters = [], requestBody, responses }) {
  const [mediaType = "", { schema } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  const isForm = mediaType.includes("form") && !!schema.properties;
  return {
    parameters: mapValues(byName(parameters), (it) => ({
      ...parameterOf(it),
      example: it.example?.toString(),
      style: it.style,
      isJoined: it.explode === false,
      schema: schemaOf(it.schema),
    })),
    body: !isForm && {
      description: requestBody?.description,
      required: requestBody?.required,
      schema: schemaOf(schema),
    },
    form:
      isForm &&
      mapValues(schema.properties, (it, name) => ({
        ...schemaOf(it),
        required: schema.required?.includes(name),
      })),
    responses: responsesOf(responses, ({ content = {}, headers }) => {
      const [{ schema, examples } = {}] = Object.values(content);
      return {
        schema: schemaOf(schema),
        examples: mapValues(examples, ({ value }) => value),
        headers: mapValues(headers, (it) => ({ description: it.description, schema: schemaOf(it.schema) })),
      };
    }),
  };
}

function parameterOf({ in: where, description, required, allowEmptyValue }) {
  return { in: where, description, required, allowEmptyValue };
}

/** The response for a bare return type is under 200 in 1.x, and under `default` in 2.x. */
function responsesOf(responses, detailsOf) {
  const [[code, only], ...others] = Object.entries(responses);
  if (others.length === 0 && ["200", "default"].includes(code) && MADE_UP.has(only.description))
    return { success: detailsOf(only) };
  return mapValues(responses, (it) => ({ description: it.description, ...detailsOf(it) }));
}

function swaggerScheme({ type, flow, authorizationUrl, tokenUrl, scopes, ...rest }) {
  if (type === "basic") return { ...rest, type: "http", scheme: "basic" };
  return { ...rest, type, flows: flow && { [FLOWS[flow] ?? flow]: { authorizationUrl, tokenUrl, scopes } } };
}

function schemaOf(schema) {
  if (typeof schema !== "object") return schema;
  const { $ref, items, properties, additionalProperties, allOf, discriminator, required } = schema;
  if ($ref) return { model: $ref.replace(/.*\//, "") };
  return {
    ...schema,
    // 1.x has the description of a subclass in its last part.
    description: schema.description ?? allOf?.at(-1).description,
    // The two disagree on whether a model says that it is an object.
    type: schema.type === "object" ? undefined : schema.type,
    default: schema.default?.toString(),
    example: schema.example?.toString(),
    required: required?.toSorted(),
    discriminator: discriminator?.propertyName ?? discriminator,
    // 2.x repeats the description of an array on its elements.
    items: items && schemaOf({ ...items, description: undefined }),
    additionalProperties: schemaOf(additionalProperties),
    properties: mapValues(properties, schemaOf),
    allOf: allOf?.map((part) => schemaOf({ ...part, description: undefined })),
  };
}

function extensionsOf(object) {
  return Object.fromEntries(Object.entries(object).filter(([key]) => key.startsWith("x-")));
}

function byName(list) {
  return Object.fromEntries(list.map((it) => [it.name, it]));
}

function mapValues(object = {}, change) {
  return Object.fromEntries(Object.entries(object).map(([key, it]) => [key, change(it, key)]));
}

/** One reader writes `false`, `""` or `{}` where the other writes nothing. */
function withoutBlanks(value) {
  if (Array.isArray(value)) return value.map(withoutBlanks);
  if (typeof value !== "object" || value === null) return value;
  const isBlank = (it) => [undefined, false, ""].includes(it) || JSON.stringify(it) === "{}";
  return Object.fromEntries(Object.entries(mapValues(value, withoutBlanks)).filter(([, it]) => !isBlank(it)));
}
