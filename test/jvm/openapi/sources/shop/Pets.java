package shop;

import io.swagger.annotations.Api;
import io.swagger.annotations.ApiOperation;
import io.swagger.annotations.ApiResponse;
import io.swagger.annotations.ApiResponses;
import io.swagger.annotations.Authorization;
import io.swagger.annotations.Example;
import io.swagger.annotations.ExampleProperty;
import io.swagger.annotations.Extension;
import io.swagger.annotations.ExtensionProperty;
import io.swagger.annotations.ExternalDocs;
import io.swagger.annotations.ResponseHeader;
import java.net.HttpURLConnection;
import java.util.List;
import javax.ws.rs.*;
import javax.ws.rs.core.Response;

@Path("/pets")
@Produces("application/json")
@Api(value = "/shop/pets", authorizations = @Authorization("key"))
public class Pets {
    static final int GONE = 410;

    @GET
    @ApiOperation(
        value = "Lists the pets",
        notes = "In the order of their ids", // The index has that order.
        response = Pet.class,
        responseContainer = "List",
        responseHeaders = {
            @ResponseHeader(name = "X-Total", description = "How many", response = Long.class),
            @ResponseHeader(name = "X-Pages", response = Integer.class, responseContainer = "List")
        })
    @ApiResponses(@ApiResponse(code = 401, message = "Unauthorized"))
    public Response list() {
        return null;
    }

    @GET
    @Path("/set")
    @ApiOperation(value = "Each once", response = Pet.class, responseContainer = "set", nickname = "distinctPets")
    public Response distinct() {
        return null;
    }

    @GET
    @Path("/map")
    @ApiOperation(value = "By name", response = Pet.class, responseContainer = "Map")
    @ExternalDocs(value = "Names", url = "https://example.com/names")
    public Response byName() {
        return null;
    }

    @POST
    @ApiOperation(value = "Adds a pet", code = 201, response = Pet.class, httpMethod = "POST")
    @ApiResponses({
        @ApiResponse(code = HttpURLConnection.HTTP_CONFLICT, message = "Twice", response = Problem.class),
        @ApiResponse(code = GONE, message = "Gone", reference = "Problem"),
        @ApiResponse(code = 400, message = "Wrong", response = Problem.class, responseContainer = "List"),
        @ApiResponse(code = 422, message = "By field", response = String.class, responseContainer = "Map"),
        @ApiResponse(
            code = 429,
            message = "Too many",
            response = Problem.class,
            responseHeaders = @ResponseHeader(name = "Retry-After", response = Integer.class),
            examples = @Example(@ExampleProperty(mediaType = "application/json", value = "{\"kind\": \"rate\"}"))),
        @ApiResponse(code = 0, message = "Anything else")
    })
    public Response add() {
        return null;
    }

    @GET
    @Path("/first")
    @ApiOperation("The return type, beside another response")
    @ApiResponses({@ApiResponse(code = 404, message = "None")})
    public Pet first() {
        return null;
    }

    @GET
    @Path("/all")
    @ApiOperation("The return type alone")
    public List<Pet> all() {
        return null;
    }

    @PUT
    @ApiOperation(value = "The return type, under another code", code = 202)
    @ApiResponses(@ApiResponse(code = 404, message = "None"))
    public Pet queue() {
        return null;
    }

    @GET
    @Path("/last")
    @ApiOperation(value = "A declared response wins", response = Pet.class)
    @ApiResponses(@ApiResponse(code = 200, message = "Found", response = Problem.class))
    public Pet last() {
        return null;
    }

    @GET
    @Path("/oldest")
    @ApiResponses({@ApiResponse(code = 404, message = "None"), @ApiResponse(code = 200, message = "It", response = Pet.class)})
    public Pet oldest() {
        return null;
    }

    @DELETE
    @ApiOperation(
        value = "Removes all",
        responseReference = "#/definitions/Problem",
        extensions = @Extension(properties = @ExtensionProperty(name = "cost", value = "9", parseValue = true)))
    public void clear() {}

    @GET
    @Path("/hidden")
    @ApiOperation(value = "Not shown", hidden = true)
    public void hidden() {}
}
