package shop;

import io.swagger.annotations.ApiKeyAuthDefinition;
import io.swagger.annotations.BasicAuthDefinition;
import io.swagger.annotations.Contact;
import io.swagger.annotations.Extension;
import io.swagger.annotations.ExtensionProperty;
import io.swagger.annotations.ExternalDocs;
import io.swagger.annotations.Info;
import io.swagger.annotations.License;
import io.swagger.annotations.OAuth2Definition;
import io.swagger.annotations.Scope;
import io.swagger.annotations.SecurityDefinition;
import io.swagger.annotations.SwaggerDefinition;
import io.swagger.annotations.Tag;

@SwaggerDefinition(
    info = @Info(
        title = "Shop",
        version = "1.0",
        description = "Sells pets",
        termsOfService = "https://example.com/terms",
        contact = @Contact(name = "Support", email = "support@example.com", url = "https://example.com"),
        license = @License(name = "MIT", url = "https://example.com/license"),
        extensions = @Extension(properties = @ExtensionProperty(name = "audience", value = "public"))),
    host = "example.com",
    basePath = "/v1",
    schemes = {SwaggerDefinition.Scheme.HTTP, SwaggerDefinition.Scheme.HTTPS},
    tags = @Tag(name = "extra", description = "The rest", externalDocs = @ExternalDocs(value = "More", url = "/extra")),
    externalDocs = @ExternalDocs(value = "Guide", url = "https://example.com/guide"),
    securityDefinition = @SecurityDefinition(
        basicAuthDefinions = @BasicAuthDefinition(key = "basic", description = "A password"),
        apiKeyAuthDefinitions = {
            @ApiKeyAuthDefinition(key = "key", name = "X-Key", in = ApiKeyAuthDefinition.ApiKeyLocation.HEADER),
            @ApiKeyAuthDefinition(key = "token", name = "t", in = ApiKeyAuthDefinition.ApiKeyLocation.QUERY)
        },
        oAuth2Definitions = {
            @OAuth2Definition(
                key = "oauth",
                flow = OAuth2Definition.Flow.ACCESS_CODE,
                authorizationUrl = "/authorize",
                tokenUrl = "/token",
                scopes = {@Scope(name = "read", description = "Reads"), @Scope(name = "write", description = "Writes")}),
            @OAuth2Definition(key = "browser", flow = OAuth2Definition.Flow.IMPLICIT, authorizationUrl = "/authorize"),
            @OAuth2Definition(key = "login", flow = OAuth2Definition.Flow.PASSWORD, tokenUrl = "/token"),
            @OAuth2Definition(key = "robot", flow = OAuth2Definition.Flow.APPLICATION, tokenUrl = "/token")
        }))
public class Definition {}
