package shop

import io.swagger.annotations.Api
import io.swagger.annotations.ApiImplicitParam
import io.swagger.annotations.ApiImplicitParams
import io.swagger.annotations.ApiModel
import io.swagger.annotations.ApiModelProperty
import io.swagger.annotations.ApiOperation
import io.swagger.annotations.ApiParam
import io.swagger.annotations.ApiResponse
import io.swagger.annotations.ApiResponses
import io.swagger.annotations.Authorization
import io.swagger.annotations.AuthorizationScope
import io.swagger.annotations.Example
import io.swagger.annotations.ExampleProperty
import io.swagger.annotations.ResponseHeader
import javax.ws.rs.*
import javax.ws.rs.core.Response

const val LOCKED = 423

@ApiModel(description = "An order")
class Order(
    @field:ApiModelProperty("Its number", required = true) val number: Long,
    @get:ApiModelProperty(value = "Its state", allowableValues = "open") val state: String,
    @ApiModelProperty(value = "How many", allowableValues = "range[1, 9]") val count: Int,
) {
    @ApiModelProperty(value = "A remark", readOnly = true)
    var remark = ""
}

@Path("/orders")
@Produces("application/json")
@Api(
    tags = ["orders"],
    authorizations = [Authorization("oauth", scopes = [AuthorizationScope(scope = "write", description = "")]), Authorization("key")],
)
class Orders {
    @GET
    @ApiOperation(
        "Lists the orders",
        response = Order::class,
        responseContainer = "List",
        responseHeaders = [ResponseHeader(name = "X-Total", response = Long::class)],
    )
    @ApiImplicitParams(
        ApiImplicitParam(name = "page", dataType = "long", paramType = "query"),
        ApiImplicitParam(name = "X-Shop", dataType = "string", paramType = "header"),
    )
    fun list(@ApiParam("States", allowableValues = "open, paid") @QueryParam("state") states: List<String>): Response? = null

    @GET
    @Path("/{number}")
    @ApiOperation(value = "Finds an order", notes = "By its number")
    @ApiResponses(ApiResponse(code = 404, message = "None"), ApiResponse(code = LOCKED, message = "Locked"))
    fun find(@ApiParam(value = "Its number", allowableValues = "range[1, infinity]") @PathParam("number") number: Long): Order? = null

    @DELETE
    @ApiResponses(
        value = [
            ApiResponse(
                code = 409,
                message = "Paid",
                response = Problem::class,
                examples = Example(ExampleProperty(mediaType = "application/json", value = "{}")),
            ),
        ],
    )
    fun cancel(@ApiParam("The order") order: Order) {}
}
