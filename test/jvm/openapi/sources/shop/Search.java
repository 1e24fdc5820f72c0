package shop;

import io.swagger.annotations.*;
import java.util.List;
import javax.ws.rs.*;

@Path("/search")
@Api(tags = {"search", "pets"})
@ApiResponses(@ApiResponse(code = 500, message = "Broken"))
public class Search {
    @ApiParam("The tenant")
    @HeaderParam("X-Tenant")
    public String tenant;

    @GET
    @Path("/{kind}")
    @ApiOperation(
        value = "Finds pets",
        authorizations = {
            @Authorization(value = "oauth", scopes = @AuthorizationScope(scope = "read", description = "")),
            @Authorization("basic")
        })
    public Pet find(
        @ApiParam(value = "The kind", required = true, allowableValues = "cat,dog") @PathParam("kind") String kind,
        @ApiParam(defaultValue = "10", allowableValues = "range[1, 100]") @QueryParam("limit") int limit,
        @ApiParam(name = "q", example = "rex", allowEmptyValue = true) @QueryParam("query") String query,
        @ApiParam(format = "uuid") @QueryParam("owner") String owner,
        @ApiParam(type = "integer", format = "int64") @QueryParam("since") String since,
        @ApiParam(allowableValues = "a,b", collectionFormat = "pipes") @QueryParam("flags") List<String> flags,
        @ApiParam(value = "Ids", allowMultiple = true, collectionFormat = "csv") @QueryParam("ids") List<Long> ids,
        @ApiParam(allowMultiple = true) @QueryParam("names") String names,
        @ApiParam(hidden = true) @QueryParam("debug") boolean debug) {
        return null;
    }

    @POST
    public void like(@ApiParam(value = "A pet like it", required = true) Pet pet) {}

    @PUT
    @Consumes("application/x-www-form-urlencoded")
    public void save(@ApiParam(value = "What to call it", required = true) @FormParam("title") String title) {}

    @GET
    @ApiImplicitParams({
        @ApiImplicitParam(name = "page", value = "From 1", dataType = "long", paramType = "query", defaultValue = "1"),
        @ApiImplicitParam(name = "X-Trace", dataType = "string", format = "uuid", paramType = "header", required = true),
        @ApiImplicitParam(name = "after", dataType = "long", dataTypeClass = Long.class, paramType = "query"),
        @ApiImplicitParam(name = "sort", dataType = "string", allowMultiple = true, allowableValues = "id, name", paramType = "query")
    })
    public void page() {}

    @POST
    @Path("/raw")
    @ApiImplicitParams({
        @ApiImplicitParam(name = "dry", dataType = "boolean", paramType = "query"),
        @ApiImplicitParam(value = "The pet", dataTypeClass = Pet.class, paramType = "body", required = true)
    })
    public void raw() {}
}
